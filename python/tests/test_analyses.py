"""Each analysis and each kind of input, against closed forms and NumPy."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import integrate, sparse

import epigraph

SIS = "model M = SIS(beta = 0.5, gamma = 1) { closure individual initial I = 0.1 }"


@pytest.fixture(scope="module")
def sis():
    return epigraph.parse(SIS).model("M")


def test_every_analysis_has_its_closed_form(sis):
    model = sis.on(nx.complete_graph(5))
    course = model.simulate(until=2, every=1).fractions
    assert list(course.index) == [0, 1, 2] and list(course.columns) == ["S", "I"]
    assert course["I"][2] == pytest.approx(0.5 / (1 + 4 * np.exp(-2)), abs=1e-6)
    assert model.threshold("beta").critical == pytest.approx(0.25)
    assert model.set(beta=1).threshold("beta").growth_rate == pytest.approx(3)
    assert model.equilibrium().fractions["I"] == pytest.approx(0.5)
    assert list(model.sweep("beta", 0.5, 1, 0.5).fractions["I"]) == pytest.approx([0.5, 0.75])
    assert model.bifurcation("beta").direction == "forward"
    assert model.compare("wellMixed", until=2).errors["wellMixed"] < 1e-6
    assert model.sensitivity("beta", "gamma").elasticities["R0"]["gamma"] == pytest.approx(-1)
    assert model.immunise(2).after == pytest.approx(0, abs=1e-7)
    assert model.parameters == {"beta": 0.5, "gamma": 1}


def test_labels_come_back_as_they_were(sis):
    labels = [(0, 1), 7, "007", "NA", 'a "b", c', "gr\u00f6\u00dfe", "<b>", 2.5]
    graph = nx.Graph((labels[0], other) for other in labels[1:])
    graph.add_node("alone")
    model = sis.on(graph)
    mode = model.threshold("beta").nodes["eigenvector"]
    assert list(mode.index) == list(graph)
    assert list(mode) == pytest.approx([1] + [7 ** -0.5] * 7 + [0], abs=1e-6)
    assert model.immunise(1).chosen == [(0, 1)]
    assert (0, 1) in model.cut(1).chosen[0]
    assert list(model.initial(I=[7]).simulate(0).nodes["I"]) == [0, 1] + [0] * 7
    assert "<b>" not in model.threshold("beta")._repr_html_()
    with pytest.raises(epigraph.EpigraphError, match="written alike"):
        sis.on(nx.Graph([(1, "1")]))


def test_a_directed_graph_with_attributes_is_the_same_in_every_form():
    random = np.random.default_rng(1)
    weights = random.random((6, 6)) * (random.random((6, 6)) < 0.5) * (1 - np.eye(6))
    people = pd.DataFrame({"uptake": random.random(6), "ill": [True] + [False] * 5}, index=list("abcdef"))
    graph = nx.relabel_nodes(nx.DiGraph(weights), dict(enumerate(people.index)))
    nx.set_node_attributes(graph, people.to_dict("index"))
    model = epigraph.parse("""model M = SIS(beta = 3 * node.uptake, gamma = 1) {
        closure individual  initial I = node.ill / 2 }""").model()
    expected = integrate.solve_ivp(lambda _, x: 3 * people["uptake"].to_numpy() * (1 - x) * (x @ weights) - x, (0, 2),
                                   people["ill"] / 2, rtol=1e-10, atol=1e-12).y[:, -1]
    for placed in (model.on(graph), model.on(nx.to_pandas_edgelist(graph), nodes=people, directed=True),
                   model.on(sparse.csr_matrix(weights), nodes=people, directed=True)):
        assert list(placed.simulate(2, 2).nodes.loc[2.0, "I"][people.index]) == pytest.approx(expected, abs=1e-6)
    with pytest.raises(epigraph.EpigraphError, match="not symmetric"):
        model.on(weights)


def test_a_graph_is_sent_again_only_when_it_has_changed(sis):
    graph = nx.path_graph(3)
    first = sis.on(graph)
    assert sis.on(graph)._network is first._network
    graph.add_edge(0, 2)
    assert sis.on(graph).threshold("beta").critical == pytest.approx(0.5)
    assert first.threshold("beta").critical == pytest.approx(2 ** -0.5)


def test_a_file_is_read_as_it_is_when_it_is_given(tmp_path):
    model = epigraph.parse("model M = SIS(beta = 1, gamma = 1) { closure individual }").model()
    for weight in (1, 2.5):
        (tmp_path / "pair.csv").write_text(f"source,target,weight\na,b,{weight}\n")
        assert model.on(tmp_path / "pair.csv").threshold("beta").critical == pytest.approx(1 / weight)


def test_frames_of_any_headings_and_logs(sis):
    assert sis.on(pd.DataFrame([(10, 20), (20, 30)])).immunise(1).chosen == [20]
    assert sis.on(pd.DataFrame({"from": ["NA", "x"], "to": ["x", "#y"]})).immunise(1).chosen == ["x"]
    log = pd.DataFrame({"t": [0, 5], "a": ["bo", "ann"], "b": ["cy", "bo"]})
    model = sis.on(log, source="a", target="b", time="t", duration=1).set(gamma=0).initial(I=["ann"])
    assert model.simulate(9, 9).nodes["I"][9.0, "cy"] == 0


def test_a_fit_to_a_frame_and_the_analyses_after_it(tmp_path):
    days = pd.DataFrame({"y": 0.1 * np.exp(-0.3 * np.arange(1, 5))}, index=pd.date_range("2024-01-02", periods=4))
    days.to_csv(tmp_path / "y.csv", index_label="day")
    (tmp_path / "m.epi").write_text("""model M = SIR(beta = 0, gamma = 0.5) { closure wellMixed initial I = 0.1
        fit gamma to "y.csv" from "2024-01-01" { y ~ normal(mean = [I], sd = 0.01) }  threshold beta  finalSize }""")
    model = epigraph.load(tmp_path / "m.epi").model("M")
    fit, threshold, end = model.set(gamma=0.4).run()
    assert (fit.estimates["gamma"], threshold.critical, end.size) == pytest.approx((0.3, 0.3, 0.1), abs=1e-5)
    assert model.fit(data=days * days * 10).estimates["gamma"] == pytest.approx(0.6, abs=1e-5)
    own = model.fit("gamma", days, "y ~ normal(mean = [I], sd = 1)", start="2024-01-01")
    assert own.estimates["gamma"] == pytest.approx(0.3, abs=1e-4)


def test_an_analysis_that_fails_leaves_the_results_of_the_others():
    model = epigraph.parse("""model M = SIS(beta = 1, gamma = 1) on complete(nodes = 3) { closure individual
        immunise 3
        immunise 1 }""").model()
    with pytest.raises(epigraph.EpigraphError) as raised:
        model.run()
    (rest,) = raised.value.results
    assert (raised.value.line, rest.ties, rest.after) == (2, 2, pytest.approx(0, abs=1e-7))


def test_errors_have_their_place_in_the_users_text(sis):
    with pytest.raises(epigraph.EpigraphError) as raised:
        epigraph.parse("\nmodel M = SIS(beta = 1, gamma = 1) { closure wellMixd }")
    assert (raised.value.line, raised.value.column, raised.value.code) == (2, 46, "E101")
    assert "wellMixed" in raised.value.hint
    text = SIS.replace("0.1", 'nodes("ann")')
    with pytest.raises(epigraph.EpigraphError) as raised:
        epigraph.parse(text).model().on(nx.path_graph(3)).simulate(1)
    assert text[raised.value.column - 1:].startswith('"ann"')
    with pytest.raises(epigraph.EpigraphError, match="no parameter `bta`"):
        sis.on(nx.path_graph(3)).set(bta=1).simulate(1)
    with pytest.raises(epigraph.EpigraphError, match="needs a network"):
        sis.simulate(1)
    with pytest.warns(epigraph.EpigraphWarning, match="self-loop"):
        sis.on(nx.Graph([(0, 0), (0, 1)])).simulate(1)


def test_a_notebook_shows_the_diagram_and_the_figure(sis):
    model = sis.on(nx.path_graph(3))
    assert "<svg" in model._repr_html_() and "<math" in model._repr_html_()
    assert "<svg" in model.simulate(1)._repr_html_()


def test_a_mistake_in_what_python_adds_is_placed_where_that_would_stand(sis):
    model = sis.on(nx.path_graph(3))
    for formula, code in (("0.1 * shre", "E101"), ("0.1 +", "E001")):
        with pytest.raises(epigraph.EpigraphError) as raised:
            model.initial(I=formula).simulate(1)
        assert (raised.value.code, raised.value.line, raised.value.column) == (code, 1, len(SIS))
    with pytest.raises(epigraph.EpigraphError) as raised:
        sis.on("no such file.csv").simulate(1)
    assert raised.value.column == SIS.index(" {") + 1


def test_what_python_adds_sees_the_names_and_the_calendar_of_its_model(tmp_path):
    (tmp_path / "shared.epi").write_text("parameter seed = 0.2")
    model = epigraph.parse("""import "shared.epi"
        model Other = SIS(beta = 1, gamma = 1) { closure wellMixed start "2020-01-01" }
        model M = SIR(beta = 0, gamma = 0.5) { closure wellMixed start "2024-01-01" initial I = 0.1 initial R = 0.3 }
        """, tmp_path).model("M")
    shares = model.initial(I='seed * gamma * ("2024-01-05" + 0)').simulate(0).fractions
    assert list(shares.loc[0.0]) == pytest.approx([0.3, 0.4, 0.3])

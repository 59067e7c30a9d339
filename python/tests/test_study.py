"""Outputs, scenarios, draws, forecasts, optima and maps, against closed forms."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import epigraph

# Nobody is infected, so I = I(0) exp(-gamma t).
DECAY = """model M = SIR(beta = 0, gamma = 0.5) on population(size = 1000) {
    closure individual  initial I = 0.1  output ill = [I]  scenario Fast { set gamma = 9 }  %s }"""
TIMES = np.arange(3.0)
PARTS = ["mean", "median", "low", "high"]


@pytest.fixture(scope="module")
def decay():
    return epigraph.parse(DECAY % "").model().initial(I="20 people").output(ill="people * [I]")


def test_outputs_and_scenarios_replace_those_of_their_names(decay):
    course = decay.scenario("Fast", "set gamma = 1").scenario("Late", "initial I = 10 people // half",
                                                              "at 1 set gamma = 0").simulate(2)
    own, fast = 20 * np.exp(-0.5 * TIMES), 20 * np.exp(-TIMES)
    assert list(course.outputs.index) == [0, 1, 2] and list(course.outputs["ill"]) == pytest.approx(own)
    assert (course.totals["ill"], course.peaks["ill"]) == pytest.approx((own.sum(), 20))
    assert list(course.scenarios) == ["Fast", "Late"]
    scenario = course.scenarios["Fast"]
    assert list(scenario.outputs["ill"]) == pytest.approx(fast, rel=1e-5)
    assert list(scenario.fractions["I"]) == pytest.approx(fast / 1000, rel=1e-5)
    assert scenario.averted["ill"] == pytest.approx((own - fast).sum(), rel=1e-5)
    assert course.scenarios["Late"].outputs["ill"][2] == pytest.approx(10 * np.exp(-0.5))
    assert "<svg" in course._repr_html_() and "<svg" in scenario.figures[""]
    assert list(decay.simulate(0).scenarios) == ["Fast"]
    assert not hasattr(course, "averted") and not hasattr(scenario, "scenarios")


def test_a_scenario_has_its_own_nodes_under_the_users_labels():
    model = epigraph.parse("model M = SIR(beta = 0, gamma = 1) { closure individual }").model()
    course = model.on(nx.path_graph(3)).initial(I=[1]).scenario("Slow", "set gamma = 0.5").simulate(1)
    assert course.scenarios["Slow"].nodes["I"][1.0, 1] == pytest.approx(np.exp(-0.5))


def test_a_forecast_runs_the_draws_of_its_sample(decay):
    model = decay.prior(gamma="uniform(min = 0.2, max = 1)")
    posterior = model.sample(400, seed=3)
    gamma = posterior.draws["gamma"]
    assert len(gamma) == 400 and gamma.between(0.2, 1).all()
    assert posterior.mean["gamma"] == pytest.approx(gamma.mean())
    assert list(model.sample(400, seed=4).draws["gamma"]) != list(gamma)
    ill = 20 * np.exp(-np.outer(gamma, TIMES))
    # A new process knows nothing of the sample.
    epigraph._process._stop()
    forecast = model.scenario("Half", "initial I = 10 people").forecast(posterior, until=2)
    assert list(forecast.outputs["ill"].columns) == PARTS
    assert list(forecast.outputs["ill"]["mean"]) == pytest.approx(ill.mean(axis=0), rel=1e-5)
    assert forecast.fractions["I"]["median"][2] == pytest.approx(np.median(ill[:, 2]) / 1000, rel=1e-2)
    assert forecast.totals["mean"]["ill"] == pytest.approx(ill.sum(axis=1).mean(), rel=1e-5)
    assert forecast.scenarios["Half"].averted["mean"]["ill"] == pytest.approx(ill.sum(axis=1).mean() / 2, rel=1e-5)
    assert {"output_type_id", "value"} <= set(forecast.quantiles.columns)
    with pytest.raises(TypeError, match="sample"):
        model.forecast(forecast, until=2)
    with pytest.raises(epigraph.EpigraphError, match="another model"):
        epigraph.parse(DECAY % "finalSize").model().forecast(posterior, until=2)


def test_a_sample_takes_the_files_fit_or_another(tmp_path):
    # The data are linear in the start, so a normal prior has a normal posterior.
    shape = np.exp(-0.5 * np.arange(1, 4))
    frame = pd.DataFrame({"day": [1, 2, 3], "y": 0.3 * shape})
    frame.assign(y=0.2 * shape).to_csv(tmp_path / "y.csv", index=False)
    line = "y ~ normal(mean = [I], sd = 0.01)"
    text = "parameter share = 0.1 " + DECAY.replace("I = 0.1", "I = share")
    prior = {"share": "normal(mean = 0.25, sd = 0.02)"}
    bare = epigraph.parse(text % "").model().prior(prior)
    fitted = epigraph.parse(text % f'fit share to "y.csv" {{ {line} }}', tmp_path).model().prior(prior)
    information = (shape ** 2).sum() / 0.01 ** 2
    assert fitted.fit().covariance["share"]["share"] == pytest.approx(1 / information, rel=1e-3)
    sd = (information + 0.02 ** -2) ** -0.5
    for posterior, truth in ((fitted.sample(1000), 0.2), (fitted.sample(1000, data=frame), 0.3),
                             (bare.sample(1000, parameters="share", data=frame, observations=line), 0.3)):
        mean = (information * truth + 0.25 / 0.02 ** 2) * sd ** 2
        assert posterior.mean["share"] == pytest.approx(mean, abs=4 * sd / 250 ** 0.5)
    predicted = bare.forecast(posterior, until=3).predicted["y"]
    assert predicted["mean"][1] == pytest.approx(posterior.mean["share"] * shape[0], abs=0.002)


def test_draws_after_two_fits_are_forecast_only_in_their_file(tmp_path):
    (tmp_path / "y.csv").write_text("day,y\n1,0.06\n2,0.04\n")
    fit = 'fit gamma between 0 and 2 to "y.csv" { y ~ normal(mean = [I], sd = 0.01) } '
    model = epigraph.parse(DECAY % (2 * fit + "sample 400"), tmp_path).model()
    with pytest.raises(epigraph.EpigraphError, match="more than one fit"):
        model.forecast(model.run()[2], until=2)


def test_an_optimum_meets_its_condition(decay):
    least = decay.minimise("gamma", {"gamma": (0.1, 3)}, where="total(ill) <= 30", until=1)
    assert least.best["gamma"] == pytest.approx(np.log(2), abs=1e-4)
    most = decay.maximize("gamma * (2 - gamma)", over={"gamma": (0.1, 3)})
    assert (most.best["gamma"], most.value) == pytest.approx((1, 1), abs=1e-4)
    with pytest.raises(epigraph.EpigraphError, match="simulate"):
        decay.minimise("peak(ill)", {"gamma": (0.1, 3)})


def test_a_map_has_a_row_for_each_pair():
    model = epigraph.parse("model M = SIS(beta = 2, gamma = 1) { closure wellMixed initial I = 0.1 }").model()
    level = model.sweep("beta", 1, 3, 1, second=("gamma", 0.5, 2.5, 2)).fractions["I"]
    assert list(level.index.names) == ["beta", "gamma"]
    assert level.unstack().to_numpy() == pytest.approx(np.array([[0.5, 0], [0.75, 0], [5 / 6, 1 / 6]]), abs=1e-6)


def test_a_mistake_in_a_study_is_an_error(decay):
    for model, words in ((decay.output(x="x + 1"), "x -> x"), (decay.scenario("A", "set gama = 1"), "gama"),
                         (decay.prior(gamma="uniform(min = 2, max = 1)"), "min"),
                         (decay.initial(I="2000 people"), "2,?000")):
        with pytest.raises(epigraph.EpigraphError, match=words):
            model.simulate(1)
    with pytest.raises(epigraph.EpigraphError, match="prior"):
        decay.sample(10)

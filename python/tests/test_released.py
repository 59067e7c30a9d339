"""What commit 5c8b378 exported keeps its name, and its parameters keep their names and order."""

import inspect
import operator

import pytest

import epigraph

CALLS = {
    "load": "path",
    "parse": "text directory",
    "ModelFile.model": "name",
    "Model.on": "graph nodes",
    "Model.set": "values",
    "Model.initial": "compartments",
    "Model.simulate": "until every reproduction",
    "Model.threshold": "parameter over",
    "Model.equilibrium": "",
    "Model.final_size": "",
    "Model.bifurcation": "parameter",
    "Model.sweep": "parameter start stop step",
    "Model.compare": "closures until every",
    "Model.fit": "parameters data",
    "Model.sensitivity": "parameters",
    "Model.immunise": "count goal",
    "Model.cut": "count goal",
    "Model.run": "",
}


@pytest.mark.parametrize("name", CALLS)
def test_a_call_begins_with_its_old_parameters(name: str) -> None:
    old = CALLS[name].split()
    now = [each for each in inspect.signature(operator.attrgetter(name)(epigraph)).parameters if each != "self"]
    assert now[:len(old)] == old


def test_the_old_names_are_still_there() -> None:
    file = epigraph.parse("model M = SIS(beta = 2, gamma = 1) { closure wellMixed initial I = 0.1 }")
    members = [
        (epigraph, "EpigraphError EpigraphWarning JavaError Model ModelFile Result"),
        (file, "path text models"),
        (file.model(), "parameters compartments equations diagram"),
        (file.model().equilibrium(), "fields notes tables fractions groups nodes risk chosen figures"),
        (epigraph.EpigraphError("a fault"), "message hint code file line column"),
    ]
    for owner, names in members:
        assert set(names.split()) <= set(dir(owner))

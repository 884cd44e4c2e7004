"""All the traffic of a project."""

from solver import names
from solver.actions.wheels import Surface
from solver.codes import Code
from solver.mesh.grid import Grid
from solver.traffic.footways import FootwayLoad
from solver.traffic.lm1 import LoadModel1
from solver.traffic.rail import TrackLoad
from solver.traffic.sources import Model
from solver.traffic.vehicles import load_model_2, moving_vehicle


def traffic_models(surface: Surface, grid: Grid, code: Code, mixes: set[float]) -> list[Model]:
    project, models = surface.project, list[Model]()
    if road := project.road:
        if names.LM1 in road.models:
            models.append(LoadModel1(surface, grid, road, code, mixes))
        if names.LM2 in road.models:
            models.append(load_model_2(surface, grid, road, code))
        models += (moving_vehicle(surface, grid, road, moving) for moving in road.vehicles)
    if project.footways:
        models.append(FootwayLoad(surface.plan, grid, project.footways, code))
    if rail := project.rail:
        models += (TrackLoad(project, surface.plan, grid, rail, track, code) for track in rail.tracks)
    return models

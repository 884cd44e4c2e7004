"""Frames a second while a vehicle is dragged over Nittavägen with the mouse, in the real window.

A frame is one mouse move, the solve, and the repaint of the diagrams and of the plan or the 3D view.

Run: xvfb-run -a -s "-screen 0 1600x900x24" python -m tests.benchmarks.drag
"""

from time import perf_counter, process_time

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QObject, QSize, Qt
from PySide6.QtTest import QTest

import bridgeapp
from bridgeapp.gui.app import application
from bridgeapp.gui.collector import collecting_here
from bridgeapp.gui.window import MainWindow
from solver.model import LoadCase, VehicleLoad
from solver.vehicles import vehicle_library

START = 2.0, 0.0
PATH = [(station, np.sin(station)) for station in np.r_[np.arange(2.5, 13, 0.15), np.arange(13, 2.5, -0.15)]]


class Paints(QObject):
    count = 0

    def eventFilter(self, watched, event):
        self.count += event.type() == QEvent.Type.Paint
        return False


def settle(app, window):
    while window.workspace.busy:
        app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    for _ in range(5):
        app.processEvents()


def drag(app, window, canvas, pixel):
    """The seconds that each frame took, by the clock and on the processor."""
    plot, paints, pictures, frames = window.diagrams.plots["M"], Paints(), Paints(), []
    canvas.installEventFilter(pictures)
    window.diagrams.canvas.viewport().installEventFilter(paints)
    QTest.mousePress(canvas, Qt.MouseButton.LeftButton, pos=pixel(*START))
    for place in PATH:
        before, painted = plot.diagram.series[0].max, paints.count
        start = perf_counter(), process_time()
        QTest.mouseMove(canvas, pixel(*place))
        app.processEvents()
        app.processEvents()  # the scene asks for its repaint in the first round
        frames.append((perf_counter() - start[0], process_time() - start[1]))
        if paints.count == painted or np.array_equal(before, plot.diagram.series[0].max):
            raise SystemExit(f"The diagrams did not follow the vehicle to station {place[0]:.2f}.")
    QTest.keyClick(canvas, Qt.Key.Key_Escape)
    QTest.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=pixel(*PATH[-1]))
    if pictures.count < len(PATH):
        raise SystemExit(f"The vehicle was drawn in only {pictures.count} of {len(PATH)} frames.")
    return np.transpose(frames)


def report(name, clock, processor):
    median, slow = 1000 * np.percentile(clock, [50, 95])
    print(f"{name}: {len(clock)} frames, {1 / clock.mean():.1f} a second")
    print(f"  Median frame {median:.1f} ms, 95th percentile {slow:.1f} ms")
    print(f"  Processor time {1000 * processor.mean():.1f} ms a frame")


def main():
    app, vehicle = application(), vehicle_library()["Fatigue lorry 4 × 120"]
    project = bridgeapp.example("nittavagen")
    case = LoadCase(name="Lorry", kind="variable", loads=(VehicleLoad(vehicle=vehicle.name, at=START),))
    with collecting_here():
        window = MainWindow()
        window.show_at(QSize(1600, 900))
        window.reveal(window.plan)
        window.document.create(project.replace(vehicles=(vehicle,), load_cases=(*project.load_cases, case)))
        settle(app, window)
        window.workspace.selection.choose(action=case.name)
        settle(app, window)
        report("Plan", *drag(app, window, window.plan.canvas, window.plan.pixel))
        window.reveal(window.view)
        settle(app, window)
        viewport, shape = window.view.viewport, window.view.scenery.shape

        def seen(station, offset):
            return viewport.project(shape.xyz([station, offset, 0])[0]).toPoint()

        report("3D view", *drag(app, window, viewport.surface, seen))
        window.workspace.cancel()
        window.file_menu.may_discard = lambda: True
        window.close()
        for worker in window.workspace.workers:
            worker.wait()


if __name__ == "__main__":
    main()

"""A VTK stage in a Qt widget."""

from typing import Any, cast

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget
from vtkmodules.qt.QVTKRenderWindowInteractor import QVTKRenderWindowInteractor
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkInteractionStyle import vtkInteractorStyleTerrain

from bridgeapp.gui.widgets import stack
from bridgeapp.scene.stage import Stage


class Viewport(QWidget):
    resized = Signal()
    moved = Signal()  # the user has moved the camera

    def __init__(self) -> None:
        super().__init__()
        self.stage = Stage()
        self.surface = cast(Any, QVTKRenderWindowInteractor)(self)
        self._window = self.surface.GetRenderWindow()
        self._window.AddRenderer(self.stage.renderer)
        self._window.SetMultiSamples(4)
        self._style = cast(Any, vtkInteractorStyleTerrain())  # it keeps the bridge upright
        self._style.AddObserver("StartInteractionEvent", self._grabbed)
        self._window.GetInteractor().SetInteractorStyle(self._style)
        self.surface.installEventFilter(self)
        self.setMinimumSize(240, 140)
        stack(self, self.surface)

    def redraw(self) -> None:
        self.surface.update()

    def picture(self) -> QImage:
        """Qt cannot grab what OpenGL has drawn."""
        self._window.Render()
        (width, height), pixels = self._window.GetSize(), vtkUnsignedCharArray()
        self._window.GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        data, line = bytes(memoryview(pixels)), 3 * width  # type: ignore[arg-type]
        upright = b"".join(data[n * line : (n + 1) * line] for n in reversed(range(height)))
        return QImage(upright, width, height, line, QImage.Format.Format_RGB888).copy()

    def release(self) -> None:
        """Give the OpenGL context back while its native window still exists."""
        self._style.RemoveAllObservers()
        self._window.GetInteractor().Disable()
        self.surface.Finalize()

    def _grabbed(self, *_: object) -> None:
        self.moved.emit()

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        kind = event.type()
        if kind == QEvent.Type.Show:
            # Only now is the native window final. Until the interactor is initialised, painting draws nothing.
            self._window.SetWindowInfo(str(int(self.surface.winId())))
            self._window.GetInteractor().Initialize()
        elif kind == QEvent.Type.Resize:
            self.resized.emit()
        elif kind == QEvent.Type.Wheel:
            self.stage.renderer.GetActiveCamera().Zoom(1.0015 ** event.angleDelta().y())
            self.moved.emit()
            self.redraw()
        # VTK's own keys switch to wireframe or stereo, or quit.
        return kind in (QEvent.Type.Wheel, QEvent.Type.KeyPress, QEvent.Type.KeyRelease)

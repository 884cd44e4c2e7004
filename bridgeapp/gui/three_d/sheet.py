"""The 3D view on paper: rendered again off screen, on white and at the paper's resolution."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter
from vtkmodules.vtkRenderingCore import vtkActor, vtkCamera, vtkRenderWindow

from bridgeapp.gui.tracer.figure import font
from bridgeapp.gui.viewport import pixels_of
from bridgeapp.scene.scenery import Scenery
from bridgeapp.scene.stage import Stage

#: The picture is laid out as a view this many points wide, with `_SCALE` pixels to each: 260 dpi across A4.
_WIDTH, _SCALE = 900, 3


@dataclass(eq=False)
class Photograph:
    """Without a `camera` the standard `view` fills the picture. With one, all that it saw at `aspect` is in it."""

    scenery: Scenery
    caption: str
    view: str
    camera: vtkCamera | None = None
    aspect: float = 1.0
    _last: QImage | None = None

    def picture(self, height: int) -> QImage:
        if self._last is None or self._last.height() != _SCALE * height:
            self._last = self._render(height)
        return self._last

    def _render(self, height: int) -> QImage:
        stage, window = Stage(), vtkRenderWindow()
        stage.dress("#ffffff", "#ffffff")
        self.scenery.put_on(stage, _SCALE)
        for made in (each for layer in stage.layers.values() for each in layer if isinstance(each, vtkActor)):
            made.GetProperty().SetLineWidth(0.8 * _SCALE * made.GetProperty().GetLineWidth())
        if self.camera is None:
            stage.look(self.scenery.shape.model, self.view, _WIDTH, height)
        else:
            stage.renderer.GetActiveCamera().DeepCopy(self.camera)
            stage.renderer.GetActiveCamera().Zoom(min(_WIDTH / height / self.aspect, 1.0))
            stage.renderer.ResetCameraClippingRange()
        window.SetOffScreenRendering(True)
        window.SetMultiSamples(0)
        window.SetSize(_SCALE * _WIDTH, _SCALE * height)
        window.SetDPI(72 * _SCALE)
        window.AddRenderer(stage.renderer)
        try:
            return pixels_of(window)
        finally:
            window.Finalize()

    def draw(self, painter: QPainter, page: QRectF) -> None:
        height = round(_WIDTH * min(max((page.height() - 34) / page.width(), 0.3), 1.0))
        scale = min(page.width() / _WIDTH, 0.9 * page.height() / height)
        frame = QRectF(page.center().x() - scale * _WIDTH / 2, page.top(), scale * _WIDTH, scale * height)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        picture, pixels = self.picture(height), round(painter.deviceTransform().mapRect(frame).width())
        # Left to itself, a raster painter shrinks a picture by skipping pixels.
        if painter.paintEngine().type() == QPaintEngine.Type.Raster and 0 < pixels < picture.width():
            picture = picture.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
        painter.drawImage(frame, picture)
        painter.setPen(QColor("black"))
        painter.setFont(font(8))
        painter.drawText(page.adjusted(0, frame.height() + 4, 0, 0), Qt.TextFlag.TextWordWrap, self.caption)
        painter.restore()

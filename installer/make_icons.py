"""Draw the PNG and Windows icons from the SVG. Run it after changing the SVG."""

import struct
from pathlib import Path

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QGuiApplication, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgRenderer

SVG = Path(__file__).resolve().parent.parent / "resources" / "icons" / "joe-desktop.svg"


def png(size: int) -> bytes:
    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(SVG)).render(painter)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def ico(sizes: tuple[int, ...]) -> bytes:
    """Qt writes only one size to a file, and Windows wants one for each place it shows."""
    images = [png(size) for size in sizes]
    header = struct.pack("<3H", 0, 1, len(sizes))
    offset = len(header) + 16 * len(sizes)
    for size, image in zip(sizes, images, strict=True):
        header += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(image), offset)
        offset += len(image)
    return header + b"".join(images)


if __name__ == "__main__":
    application = QGuiApplication(["icons", "-platform", "offscreen"])
    SVG.with_suffix(".png").write_bytes(png(256))
    SVG.with_suffix(".ico").write_bytes(ico((16, 24, 32, 48, 64, 256)))

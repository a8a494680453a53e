"""Character LCDs, real or emulated.

    with dotcell.Display("hd44780-20x4", "/dev/i2c-1") as lcd:
        lcd.show("21.5°C", "Привет")
"""

from . import _native
from ._display import Display
from ._glass import Glass, Violation
from ._text import glyph

__all__ = ["Display", "Glass", "Violation", "glyph"]
__version__ = _native.VERSION

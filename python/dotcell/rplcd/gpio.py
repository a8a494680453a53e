"""In place of RPLCD.gpio. It uses the kernel's GPIO device, and needs no RPi.GPIO."""

from __future__ import annotations

from collections.abc import Sequence

from ._base import BaseCharLCD, LCDConfig
from ._link import Wiring

__all__ = ["BCM", "BOARD", "GPIO", "CharLCD"]

BOARD, BCM = 10, 11  # RPi.GPIO's values
# The line at each pin of the 40-pin header.
LINES = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9, 22: 25,
         23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21}
SLOWEST_US = 255


class GPIO:
    """For a program that takes only these from RPi.GPIO."""

    BOARD = BOARD
    BCM = BCM


def _line(pin: int, numbering_mode: int) -> int:
    if numbering_mode == BOARD and pin not in LINES:
        raise ValueError(f"pin {pin} of the header is not a GPIO; those are {', '.join(map(str, LINES))}")
    return LINES[pin] if numbering_mode == BOARD else pin


class CharLCD(BaseCharLCD):
    def __init__(self, numbering_mode: int | None = None, pin_rs: int | None = None, pin_rw: int | None = None,
                 pin_e: int | None = None, pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_enabled: bool = True, cols: int = 20, rows: int = 4,
                 dotsize: int = 8, charmap: str = "A02", auto_linebreaks: bool = True, compat_mode: bool = False, *,
                 gentle_healing: bool = False) -> None:
        if numbering_mode is None or numbering_mode not in (BOARD, BCM):
            raise ValueError(f"numbering_mode cannot be {numbering_mode!r}; give GPIO.BOARD or GPIO.BCM")
        if pin_rs is None or pin_e is None or pins_data is None or len(pins_data) not in (4, 8):
            raise ValueError("give pin_rs, pin_e, and four or eight pins_data")
        self.numbering_mode, self.backlight_mode, self.compat_mode = numbering_mode, backlight_mode, compat_mode
        self._is_lit = None if pin_backlight is None else bool(backlight_enabled)
        pins = {"rs": pin_rs, "rw": pin_rw, "e": pin_e, "bl": pin_backlight}
        pins.update((f"d{bit}", pin) for bit, pin in enumerate(pins_data, 8 - len(pins_data)))
        lines = {signal: str(_line(pin, numbering_mode)) for signal, pin in pins.items() if pin is not None}
        if "bl" in lines and backlight_mode == "active_low":
            lines["bl"] = "-" + lines["bl"]
        settings = {"device": "gpio", "pins": lines, "execution_us": SLOWEST_US if compat_mode else None,
                    "gentle_healing": gentle_healing}
        wiring = Wiring(f"GPIO line {lines['e']}", settings)
        super().__init__(wiring, self._is_lit, LCDConfig(rows, cols, dotsize), charmap, auto_linebreaks)

    @property
    def backlight_enabled(self) -> bool:
        if self._is_lit is None:
            raise ValueError("the backlight has no pin; give pin_backlight")
        return self._is_lit

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        if self._is_lit is None or not isinstance(value, bool):
            raise ValueError("backlight_enabled is True or False, and needs a pin_backlight")
        self._is_lit = value
        self._set_light(value)

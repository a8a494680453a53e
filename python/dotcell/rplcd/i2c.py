"""In place of RPLCD.i2c."""

from __future__ import annotations

from collections.abc import Mapping

from ._base import BaseCharLCD, LCDConfig
from ._link import Wiring

__all__ = ["CharLCD"]

BUSES = {"PCF8574": "pcf8574", "MCP23008": "mcp23008", "MCP23017": "mcp23008"}


class CharLCD(BaseCharLCD):
    def __init__(self, i2c_expander: str, address: int, expander_params: Mapping[str, str] | None = None, port: int = 1,
                 cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02", auto_linebreaks: bool = True,
                 backlight_enabled: bool = True, *, gentle_healing: bool = False) -> None:
        if i2c_expander not in BUSES:
            raise NotImplementedError(f"there is no expander {i2c_expander!r}; choose from {', '.join(BUSES)}")
        lone_port = -1
        if i2c_expander == "MCP23017":
            bank = (expander_params or {}).get("gpio_bank")
            if bank not in ("A", "B"):
                raise ValueError("an MCP23017 needs expander_params={'gpio_bank': 'A'}, or 'B'")
            lone_port = int(bank == "B")
        self._is_lit = bool(backlight_enabled)
        settings = {"device": f"/dev/i2c-{port}", "bus": BUSES[i2c_expander], "address": address,
                    "gentle_healing": gentle_healing}
        place = f"I2C bus {port}, address {address}" + (f", bank {'AB'[lone_port]}" if lone_port >= 0 else "")
        wiring = Wiring(place, settings, lone_port)
        super().__init__(wiring, self._is_lit, LCDConfig(rows, cols, dotsize), charmap, auto_linebreaks)

    @property
    def backlight_enabled(self) -> bool:
        return self._is_lit

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._is_lit = bool(value)
        self._set_light(value)

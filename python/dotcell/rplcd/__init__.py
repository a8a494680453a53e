"""RPLCD's classes on dotcell: import CharLCD from dotcell.rplcd.i2c or dotcell.rplcd.gpio."""

from .gpio import CharLCD

__all__ = ["CharLCD"]

/* The shield's sketches include this, and use nothing from it. */

// A menu for the LCD keypad shield. test.sh, beside this file, walks through it with no hardware.
#include <DotcellLCD.h>

DotcellLCD lcd(8, 9, 4, 5, 6, 7);
DotcellUtf8 utf8;

enum Key { RIGHT, UP, DOWN, LEFT, SELECT, NONE };
enum Item { HEAT, ALARM, VOLUME, ITEM_COUNT };

static int item = HEAT;
static int degrees = 21;
static int volume = 4;
static bool alarmIsOn = false;

static Key readKey() {
    static const int upperLimits[] = {72, 236, 416, 622, 882}; // halfway between the buttons' readings
    int reading = analogRead(A0);
    int key = RIGHT;
    while (key < NONE && reading > upperLimits[key])
        key++;
    return static_cast<Key>(key);
}

static void obey(Key key) {
    int step = key == RIGHT ? 1 : key == LEFT ? -1 : 0;
    if (key == UP || key == DOWN)
        item = (item + (key == DOWN ? 1 : ITEM_COUNT - 1)) % ITEM_COUNT;
    else if (item == HEAT)
        degrees = constrain(degrees + step, 5, 30);
    else if (item == VOLUME)
        volume = constrain(volume + step, 0, 8);
    else if (key == SELECT)
        alarmIsOn = !alarmIsOn;
}

static void drawItem(int which) {
    lcd.print(which == item ? "→" : " ");
    if (which == HEAT) {
        lcd.print("Heat ");
        lcd.print(degrees);
        lcd.print("°C");
    } else if (which == ALARM) {
        lcd.print(alarmIsOn ? "Alarm on" : "Alarm off");
    } else {
        lcd.print("Volume ");
        for (int level = 0; level < volume; level++)
            lcd.print("█");
    }
}

// In buffered mode only the cells that end up different are sent, so clear() does not flicker.
static void draw() {
    lcd.clear();
    for (int row = 0; row < 2; row++) {
        lcd.setCursor(0, row);
        drawItem(item == VOLUME ? ALARM + row : row);
    }
}

void setup() {
    lcd.begin(16, 2);
    lcd.useUtf8(utf8);
    lcd.setBuffered(true);
    draw();
}

void loop() {
    static Key before = NONE;
    static unsigned long readAt = 0;
    lcd.update();
    if (millis() - readAt < 20) // longer than a button bounces
        return;
    readAt = millis();
    Key key = readKey();
    if (key != NONE && before == NONE) {
        obey(key);
        draw();
    }
    before = key;
}

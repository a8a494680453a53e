/* This lets an object that was never begun draw on a module that another object has started.
 *
 * The original libraries keep no picture of the display, so a sketch may construct a second object with the
 * same wiring and simply print through it. Here such an object would start the module again, and the two
 * would heal each other's text away. It therefore uses the other object's state until it is begun itself.
 * Objects that were each begun stay apart, since they may drive different modules behind a multiplexer. */
#ifndef DOTCELL_ARDUINO_DOTCELL_SHARING_H
#define DOTCELL_ARDUINO_DOTCELL_SHARING_H

#include "../sketch/ports.h"
#include "compiler.h"

class DotcellSharing;

/* This is the head of the list. It is in a template so that a header can define it in C++11. */
template <class = void> struct DotcellObjectsInUse { static const DotcellSharing *first; };
template <class Unused> const DotcellSharing *DotcellObjectsInUse<Unused>::first;

class DotcellSharing {
protected:
    DotcellSharing() : sketch(), nextInUse(), wiring() {}
    DotcellSharing(const DotcellSharing &) = default;
    DotcellSharing &operator=(const DotcellSharing &) = default;
    ~DotcellSharing() { (void)leaveList(); }

    /* These two name the module. An object that calls neither never shares. */
    void identifyByPin(uint8_t enablePin) { wiring = static_cast<uint8_t>(enablePin + 1); }
    void identifyByAddress(uint8_t i2cAddress) { wiring = 0x80 | i2cAddress; }

    /* Returns the state that this object draws on. */
    DOTCELL_NOINLINE dotcell_sketch_t *sketchInUse() const {
        return dotcell_sketch_is_begun(sketch) || !wiring ? sketch : findSketch();
    }

    /* This puts the object at the front of the list of those whose state others may use. */
    DOTCELL_NOINLINE void enterList() const {
        (void)leaveList();
        nextInUse = DotcellObjectsInUse<>::first;
        DotcellObjectsInUse<>::first = this;
    }

    /* Returns whether the object was in that list. */
    DOTCELL_NOINLINE bool leaveList() const {
        for (const DotcellSharing **link = &DotcellObjectsInUse<>::first; *link; link = &(*link)->nextInUse) {
            if (*link == this) {
                *link = nextInUse;
                return true;
            }
        }
        return false;
    }

    /* This is the state of the object and its copies, which constructors, settings and begin() work on. */
    dotcell_sketch_t *sketch;

private:
    /* Returns the state of an object in the list with the same wiring. If there is none, this object adds
     * itself to the list and returns its own state. */
    DOTCELL_NOINLINE dotcell_sketch_t *findSketch() const {
        for (const DotcellSharing *other = DotcellObjectsInUse<>::first; other; other = other->nextInUse)
            if (other->wiring == wiring)
                return other->sketch;
        enterList();
        return sketch;
    }

    mutable const DotcellSharing *nextInUse;
    uint8_t wiring;
};

#endif

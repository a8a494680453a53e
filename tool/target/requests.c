/* Gives the command's screen to a service, or takes it away. */
#include "display.h"

#include <stdlib.h>

static void ask_service(display_t *display, const card_t *card, problem_t *problem) {
    char *request = request_for_screen(card, &display->placing);
    (void)client_ask(&display->service, request, problem);
    free(request);
}

bool display_remove(display_t *display) {
    bool removes = display->options->values[OPTION_REMOVE];
    if (removes && has_service(&display->service))
        ask_service(display, NULL, display->options->problem);
    else if (removes)
        say("no service has this display, so there is no screen to remove");
    return removes;
}

void display_hand_over(display_t *display) {
    problem_t problem = {0};
    card_t card = EMPTY_CARD;
    card.text = page_text(&display->scene.page);
    card.from_the_end = display->scene.page.scrolls;
    card.style = display->scene.layout.style;
    card.looks = display->panel.looks;
    ask_service(display, &card, &problem);
    card_free(&card);
    if (has_problem(&problem) && !display->failure)
        say("%s", problem.text);
    display->failure = has_problem(&problem) ? DOTCELL_ERROR_IO : DOTCELL_OK;
}

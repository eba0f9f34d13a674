/* The program's commands, without a process of their own. */
#include "common/allocate.h"
#include "fuzz/support/fuzz.h"

const command *read_command(char *lines, options *given) {
    enum { MOST_WORDS = 24 };
    static char *words[MOST_WORDS];
    size_t count = 0;
    do words[count++] = take_part(&lines, '\n');
    while (*lines && count < MOST_WORDS);
    *given = (options){0};
    const command *c = command_find(words[0]);
    if (!c || options_read(given, c->name, c->flag_groups, words + 1, count - 1) != CPN_OK) return NULL;
    given->words = words;
    given->word_count = (int)count;
    return c;
}

void perform(const char *lines) {
    char *copy = new_string("%s", lines);
    options given;
    const command *c = read_command(copy, &given);
    if (!c) abort();
    c->perform(&given);
    options_free(&given);
    free(copy);
}

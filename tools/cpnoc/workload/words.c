#include "workload/words.h"

#include "workload/graph.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\f\v;\""

typedef struct splitter {
    words *out;
    size_t word_count;
    char *room;
    char comment;
} splitter;

static size_t word_length(const char *text, char comment) {
    if (*text == '{' || *text == '}') return 1;
    size_t bracketed = *text == '(' ? strcspn(text + 1, "()\n") + 1 : 0;
    if (bracketed && text[bracketed] == ')') return bracketed + 1;
    const char ends[] = {' ', '\t', '\f', '\v', ';', '"', '{', '}', '\n', comment, '\0'};
    return strcspn(text, ends);
}

static void split_line(splitter *s, const char *start, size_t number) {
    line l = {.at = {number, 1}};
    size_t *count = &l.count;
    for (const char *c = start + strspn(start, BLANKS); *c && *c != '\n'; c += strspn(c, BLANKS)) {
        if (*c == s->comment) {
            count = &l.comment_count;
            c++;
            continue;
        }
        size_t length = word_length(c, s->comment);
        s->out->all = grow_array(s->out->all, s->word_count, sizeof(field));
        s->out->all[s->word_count++] = (field){memcpy(s->room, c, length), {number, (size_t)(c - start) + 1}};
        s->room += length + 1;
        c += length;
        ++*count;
    }
    if (!l.count && !l.comment_count) return;
    s->out->lines = grow_array(s->out->lines, s->out->count, sizeof l);
    s->out->lines[s->out->count++] = l;
}

words words_split(input *in, char comment) {
    words w = {.texts = new_array(strlen(in->text) + 1, 2)};
    splitter s = {&w, 0, w.texts, comment};
    size_t number = 0;
    for (const char *c = in->text; *c; c = words_next_line(c)) split_line(&s, c, ++number);
    const field *next = w.all;
    for (size_t i = 0; i < w.count; i++) {
        line *l = &w.lines[i];
        l->words = next;
        l->comment = next + l->count;
        next = l->comment + l->comment_count;
        for (size_t k = 0; k < l->count; k++) input_notice(in, l->words[k].text);
    }
    return w;
}

void words_free(words *w) {
    free(w->lines);
    free(w->all);
    free(w->texts);
}

field line_word(const line *l, size_t index) {
    return index < l->count ? l->words[index] : (field){"", l->at};
}

bool word_is(field word, const char *text) { return strcasecmp(word.text, text) == 0; }

const char *words_next_line(const char *text) {
    text += strcspn(text, "\n");
    return *text ? text + 1 : text;
}

size_t words_leading_integers(const char *text, size_t most) {
    size_t count = 0;
    for (; count < most; count++) {
        text += strspn(text, BLANKS);
        size_t digits = strspn(text, "0123456789");
        text += digits;
        if (!digits || !strchr(BLANKS "\n", *text)) break;
    }
    return count;
}

bool words_read_pair(input *in, field f, const char *what, int64_t pair[2]) {
    const char *c = f.text + (*f.text == '(');
    for (size_t i = 0; i < 2; i++) {
        c += strspn(c, i ? " ,;" : " ");
        char *end = NULL;
        pair[i] = isdigit((unsigned char)*c) ? strtoll(c, &end, 10) : MOST_NODES;
        if (end) c = end;
    }
    if (pair[0] < MOST_NODES && pair[1] < MOST_NODES &&
        strcmp(c + strspn(c, " "), *f.text == '(' ? ")" : "") == 0)
        return true;
    return input_fail(in, f.at, "%s must be two whole numbers from 0 to %d, such as `(1, 0)`, not `%s`", what,
                      MOST_NODES - 1, f.text);
}

/* The code of a .cpn file as words, for what must be known of it before it can be parsed. */
#include "formats/cpn_workspace.h"

#include <ctype.h>
#include <string.h>

#define SYMBOLS "!%&$#+-/:<=>?@\\~`^|*"

bool workspace_is_in_name(char c) {
    return (unsigned char)c < 0x80 && (isalnum((unsigned char)c) || c == '_' || c == '\'');
}

static const char *past_comment(const char *c) {
    size_t depth = 0;
    do {
        bool opens = c[0] == '(' && c[1] == '*', closes = c[0] == '*' && c[1] == ')';
        depth = depth + opens - closes;
        c += opens || closes ? 2 : 1;
    } while (depth && *c);
    return c;
}

static const char *past_word(const char *c) {
    if (*c == '"') {
        for (c++; *c && *c != '"'; c++) c += *c == '\\' && c[1];
        return c + (*c != '\0');
    }
    if (*c == '.') return c + strspn(c, ".");
    if (!workspace_is_in_name(*c)) return c + (strchr(SYMBOLS, *c) ? strspn(c, SYMBOLS) : 1);
    while (workspace_is_in_name(*c) || (*c == '.' && workspace_is_in_name(c[1]))) c++;
    return c;
}

bool word_among(const code_word *w, const char *list) {
    size_t length = w->end - w->start;
    for (; *list; list += strcspn(list, " ") + 1)
        if (strncmp(list, w->text, length) == 0 && list[length] == ' ') return length != 0;
    return false;
}

code_words workspace_words(context *cx, const snippet *code) {
    code_words words = {0};
    size_t depth = 0;
    for (const char *c = code->text, *end = NULL; *(c += strspn(c, WHITE_SPACE)); c = end) {
        bool is_comment = c[0] == '(' && c[1] == '*';
        end = is_comment ? past_comment(c) : past_word(c);
        if (is_comment) continue;
        code_word w = {text_copy(cx, c, (size_t)(end - c)), (size_t)(c - code->text),
                       (size_t)(end - code->text), 0};
        if (depth && word_among(&w, ") ] } end ")) depth--;
        w.depth = depth;
        if (word_among(&w, "( [ { let struct sig ")) depth++;
        PUSH(cx, words, w);
    }
    PUSH(cx, words, (code_word){"", code->length, code->length, 0});
    words.count--;
    return words;
}

void workspace_need(workspace *w, const snippet *code) {
    code_words words = workspace_words(w->cx, code);
    for (const code_word *word = words.items; *word->text; word++)
        table_store(w->cx, &w->needed, word->text, strcspn(word->text, "."), w);
}

/* Lists as people type them: bullets, numbering, headings, and brackets around each line. */
#ifndef CLI_OUTLINE_H
#define CLI_OUTLINE_H

#include "read/grid/source.h"

typedef struct {
    bool has_words;
    bool may_have_markers, may_have_brackets;
    bool has_header;       /* then a rule under the first line belongs to that */
    bool has_blocks;       /* then any line above a rule is a heading */
    const char *name_mark; /* what ends a line's name, or NULL */
} outline_t;

/* If the first lines show any such markup, writes the text without it, line for line, and returns
 * true. A heading or name stays, with a CR after it. */
bool remove_outline(const source_t *source, outline_t outline, buffer_t *out);

/* Such as ===== or |---|---|. */
bool is_rule(span_t text);

#endif

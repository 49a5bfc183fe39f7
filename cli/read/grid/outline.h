/* Lists as people type them: bullets, numbering and headings. */
#ifndef CLI_OUTLINE_H
#define CLI_OUTLINE_H

#include "read/grid/source.h"

/* If the first lines show an outline, rewrites the text without its bullets and numbers, and
 * returns true. A heading becomes a name such as `Title:`, or among words an empty line. The
 * prefix is that of the flags in notes. */
bool remove_outline(source_t *source, bool has_words, const char *prefix);

#endif

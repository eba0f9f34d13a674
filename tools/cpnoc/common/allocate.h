/* Memory for the program. It has nothing useful to do without any, so these report that and exit. */
#ifndef CPNOC_COMMON_ALLOCATE_H
#define CPNOC_COMMON_ALLOCATE_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* Has Jansson and libxml2 do likewise. Call it before either is used. */
void allocate_set_up(void);

/* Where the report goes, in place of standard error. */
void allocate_report_to(int descriptor);

/* For an `errno`. */
void exit_if_out_of_memory(int error);

/* Gives back a pointer that is not NULL. */
void *must_exist(void *pointer) __attribute__((returns_nonnull));

/* The caller frees what these give. The array is zeroed. */
void *new_array(size_t count, size_t size) __attribute__((returns_nonnull));
char *new_string(const char *format, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
char *new_string_v(const char *format, va_list arguments) __attribute__((returns_nonnull));

/* Makes room for one more in an array of `count` items, which began as NULL and has only grown by this. */
void *grow_array(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* Replaces *string, which may be NULL, with a longer one. */
void extend_string(char **string, const char *format, ...) PRINTF_LIKE(2);

#endif

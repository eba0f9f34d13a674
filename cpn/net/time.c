/* Times that come from outside the net. */
#include "net/net.h"

#include <math.h>

word net_time(context *cx, bool real_time, cpn_number time, const char *what) {
    bool whole = time.is_integer || (time.real == floor(time.real) && time.real < 0x1p63);
    if (!(time.real >= 0) || !isfinite(time.real)) fail(cx, NOWHERE, "%s must be a time from 0 on", what);
    if (real_time) return word_of_real(time.real + 0.0);
    if (!whole) fail(cx, NOWHERE, "%s must be a whole number below 2^63, as this net's time is", what);
    return time.is_integer ? time.integer : (word)time.real;
}

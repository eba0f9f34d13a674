/* Results as one table: each monitor as a whole, and then its instances. */
#include "common/csv.h"
#include "results/results.h"

#include <math.h>

/* `instance` is NULL for the monitor as a whole. */
static void write_row(csv_writer *csv, const cpn_monitor_result *monitor,
                      const cpn_instance_result *instance) {
    const cpn_figures *figures = instance ? instance->figures : monitor->figures;
    csv_put_text(csv, monitor->info->name);
    csv_put_text(csv, results_kind_name(monitor->info->kind));
    csv_put_text(csv, monitor->info->unit);
    csv_put_text(csv, instance ? "instance" : "all");
    csv_put_text(csv, instance ? instance->path : "");
    csv_put_position(csv, instance && instance->has_at ? instance->at : NULL);
    csv_put_position(csv, instance && instance->has_toward ? instance->toward : NULL);
    if (monitor->info->kind == CPN_OCCUPANCY) csv_put_text(csv, "");
    else csv_put_integer(csv, figures->count);
    csv_put_real(csv, figures->rate);
    csv_put_real(csv, figures->mean);
    csv_put_real(csv, instance ? NAN : monitor->ci95);
    csv_put_real(csv, figures->min);
    csv_put_real(csv, instance ? NAN : monitor->p50);
    csv_put_real(csv, instance ? NAN : monitor->p95);
    csv_put_real(csv, instance ? NAN : monitor->p99);
    csv_put_real(csv, figures->max);
    csv_end_row(csv);
}

void results_write_csv(const results *r, FILE *stream) {
    csv_writer csv = {.stream = stream};
    csv_put_header(&csv, "monitor,kind,unit,scope,path,x,y,toward_x,toward_y,"
                         "count,rate,mean,ci95,min,p50,p95,p99,max");
    for (size_t i = 0; i < r->net->monitor_count; i++) {
        const cpn_monitor_result *monitor = r->monitors[i];
        write_row(&csv, monitor, NULL);
        for (size_t j = 0; j < monitor->info->instance_count; j++)
            write_row(&csv, monitor, monitor->instances[j]);
    }
}

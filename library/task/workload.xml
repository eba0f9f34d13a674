<module>
  <doc>
    What lets a NoC run a workload. It imports this, takes the limits of its run from here, and has an instance
    of the slot application if there is a workload.
  </doc>

  <param name="workload" type="string" default='""'>
    A file with an application to run in place of random traffic: our XML or CSV, MCSL, TGFF, SDF3 or a Noxim table.
  </param>
  <param name="mapping" type="string" default='""'>A table with the columns task, x and y, which places the workload's tasks.</param>
  <param name="iterations" type="int" default="0" min="0">
    Run this many iterations of the workload, however long they take, and measure them all. 0 sets no limit.
  </param>
  <param name="overlap" type="int" default="0" min="0">
    The most iterations that may be under way at once. 0 sets no limit; for SDF3 and .stp files the default is 2.
  </param>
  <param name="clock" type="real" default="100e6" min="0">Hertz: turns a workload's seconds into cycles.</param>

  <slot name="application" interface="task/application" default="unread" internal="true">What runs the workload.</slot>
  <param name="is_probe" type="bool" default="false" internal="true">The net is loaded only to see its parameters.</param>
  <param name="run_goal" type="int" default="0" internal="true">Iterations or flow messages that end the run, or 0.</param>
  <param name="run_horizon" type="int" default="0" internal="true">Periodic flows send only before this time.</param>
  <param name="run_least" type="int" default="0" internal="true">A shorter run would tell little.</param>
  <param name="run_ample" type="int" default="0" internal="true">How long to run instead.</param>

  <declare>
    val has_workload = not is_probe andalso String.size workload + String.size mapping > 0

    (* A NoC's usual run gives way to a workload that does not fit in it. *)
    fun run_until usual =
      if run_goal > 0 then valOf Int.maxInt else if run_least > usual then run_ample else usual
    fun run_warmup (usual_until, usual) = if run_until usual_until = usual_until then usual else 0

    (* Random sources with a quota are measured from first to last. The limit is for a design that never delivers. *)
    fun ends_at quota = quota > 0 andalso not has_workload
    fun time_for quota usual = if ends_at quota then Int.max (usual, 100000 * Int.min (quota, 1000000000)) else usual
  </declare>
  <require test="has_workload orelse is_probe orelse iterations = 0" warn="true">`iterations` has no effect without a `workload`.</require>
  <require test="has_workload orelse is_probe orelse overlap = 0" warn="true">`overlap` has no effect without a `workload`.</require>
</module>

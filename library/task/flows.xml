<module>
  <doc>The traffic from one node that no task's start causes: periodic flows, and random ones.</doc>
  <import name="task/workload"/>
  <import name="task/tables"/>

  <param name="own" type="span">The node's rows of flow_rows.</param>

  <declare>
    colset release = product int * int * int;  (* its time, its flow, and its number in the flow *)
    colset releases = list release;
    colset agenda = list releases timed;
    colset moment = bool timed;  (* whether the node sent in the cycle before *)
    var due, i, n : int;
    var rest : agenda;
    var sent : bool;

    fun flow i : flow_row = Vector.sub (flow_rows, i)
    val periodic = List.filter (fn i => #period (flow i) > 0.0) (List.tabulate (#2 own, fn i => #1 own + i))
    fun order (due, i, n) = (due, i, n, 0)

    val all = rows flow_rows own
    val ceiling = Real.min (1.0, foldl (fn (f : flow_row, sum) => sum + #chance f) 0.0 all)

    (* Rather than toss a coin in each cycle, skip to the next in which the node would send if all flows were live. *)
    fun skipped () =
      if ceiling >= 1.0 then 0
      else floor (Real.min (1e17, exponential 1.0 / Real.max (ceiling + 1e~100, ~(Math.ln (1.0 - ceiling)))))

    fun is_live ({opens, shuts, repeat, shift, ...} : flow_row) =
      let val phase = (intTime () + shift) mod repeat in phase > opens andalso shuts > phase end

    fun pick _ _ [] = []
      | pick sent u (f :: others) =
          let val share = if not (is_live f) then 0.0 else if sent then #again f else #chance f
          in if share > u then [(#edge f, 0)] else pick sent (u - share) others end
  </declare>

  <port name="baton" colset="baton"/>

  <place name="agenda" colset="agenda">1`(queue_of order ([not (null periodic)] % map (fn i => (0, i, 0)) periodic))</place>
  <place name="moment" colset="moment">if ceiling > 0.0 then 1`false @+ skipped () else empty</place>

  <transition name="release" priority="P_LOW" doc="It comes last, so that each message is queued before the next.">
    <in place="agenda">[(due, i, n)] :: rest</in>
    <guard>run_horizon > due</guard>
    <let>val later = push order (nth_time (#period (flow i)) (n + 1), i, n + 1) (queue_of order rest)</let>
    <out place="baton">(#edge (flow i), n)</out>
    <out place="agenda">later @+ #1 (hd (hd later)) - due</out>
  </transition>

  <transition name="toss">
    <in place="moment">sent</in>
    <let>val picked = pick sent (uniform (0.0, if sent then 1.0 else ceiling)) all</let>
    <out place="baton">picked</out>
    <out place="moment">not (null picked) @+ (if null picked then 1 + skipped () else 1)</out>
  </transition>
</module>

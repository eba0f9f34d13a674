<module implements="priority/model">
  <doc>
    Transaction-level, with no preemption, link by link. A head claims one link after another, as in ca_np. The other
    flits are never moved: when the tail leaves each link follows from when the head took the links ahead of it.
  </doc>
  <import name="priority/waits"/>

  <declare><![CDATA[
    colset claim = product int * int;  (* a link, and when the head took it *)
    colset claims = list claim;

    (* The link that a head wants, the links after that, its claims, last first, and its packet. *)
    colset head = product int * numbers * claims * packet timed;
    colset heads = list head;
    var others : packets;
    var ahead : numbers;
    var trail : claims;
    var rivals : heads;

    fun whole link (p : packet) = (link, #flow p, #first p, #length p)
    fun wins link p = not o List.exists (fn (wanted, _, _, q) => wanted = link andalso precedes (q, p))

    (* The tail crosses a link `length - 1` cycles after the head, or later if the head was held up ahead: each buffer
       in between makes up for `buffer - 1` cycles of that. It leaves a link free when it crosses the next one.

       `visit (behind, time)` hears of each such crossing that the head's newest claim settles: of the one as far back
       as the packet reaches, and at the goal of all that are nearer too. *)
    fun crossings (p : packet) at_goal visit start trail =
      let
        fun go (_, _, [], result) = result
          | go (reach, later, (_, taken) :: behind, result) =
              let val time = Int.max (taken + #length p - 1, later - (buffer - 1))
              in
                if reach < buffer then visit (behind, time, result)
                else go (reach - buffer, time, behind, if at_goal then visit (behind, time, result) else result)
              end
      in
        go (#length p - 1, 0, trail, start)
      end

    fun vacate ((link, _) :: _, time, (links, left)) = ((link @ time) :: links, left)
      | vacate ([], time, (links, _)) = (links, time)

    (* A head that waits keeps the links that its packet reaches over. *)
    fun waiting_on link ((wanted, _, trail, p) : head) =
      let
        fun go (reach, on, (held, _) :: behind) =
              {link = held, on = on, flow = #flow p} :: (if reach < buffer then [] else go (reach - buffer, held, behind))
          | go (_, _, []) = []
      in
        if wanted = link then go (#length p - 1, link, trail) else []
      end

    (* The link whose buffer holds its tail, if that leaves room. In ca_np the next packet would move up. *)
    fun room_behind link ((wanted, _, trail, p) : head) =
      if wanted = link andalso #length p mod buffer > 0 andalso #length p div buffer < length trail then
        [#1 (List.nth (trail, #length p div buffer))]
      else []
  ]]></declare>

  <place name="heads" colset="head" size="nodes" doc="At each router."/>
  <place name="free" colset="tick" size="link_numbers">()</place>
  <place name="vacated" colset="number" doc="Links, from when they are free again."/>

  <for var="node" from="0" to="nodes - 1">
    <place name="waiting" colset="packets" doc="At the source, most urgent first.">1`[]</place>

    <transition name="queue">
      <in place="offered">(node, p)</in>
      <in place="waiting">others</in>
      <out place="waiting">enqueue precedes p others</out>
    </transition>

    <transition name="inject" priority="P_LAST">
      <in place="waiting">p :: others</in>
      <in place="free[uplink node]"/>
      <let>val (route, claims) = (tl (#route p), [(uplink node, intTime ())])</let>
      <out place="waiting">others</out>
      <out place="heads[node]">(hd route, tl route, claims, p) @+ (1 + arbitration)</out>
      <out place="sent">if #paces p andalso buffer >= #length p then 1`(#flow p) @+ #length p else empty</out>
      <out place="carried">if has_payload then 1`(whole (uplink node) p) @+ #length p else empty</out>
    </transition>

    <for var="link" in="outputs_of node">
      <transition name="claim" priority="P_LAST">
        <in place="heads[node]">(link, ahead, trail, p)</in>
        <in place="free[link]"/>
        <read place="heads[node]" all="true">rivals</read>
        <guard>wins link p rivals</guard>
        <let>
          val claims = (link, intTime ()) :: trail
          val arrives = null ahead
          val (freed, leaves) = crossings p arrives vacate ([], ~1) claims
        </let>
        <out place="heads[far_node link]">
          if arrives then empty else 1`(hd ahead, tl ahead, claims, p) @+ (1 + arbitration)
        </out>
        <out place="vacated">freed</out>
        <out place="free[link]">if arrives then 1`() @+ #length p else empty</out>
        <out place="sent">if #paces p andalso leaves >= 0 then 1`(#flow p) @+ (leaves + 1 - intTime ()) else empty</out>
        <out place="delivered">if arrives then 1`(receipt_of p) @+ #length p else empty</out>
        <out place="carried">if has_payload then 1`(whole link p) @+ #length p else empty</out>
      </transition>
    </for>
  </for>

  <for var="link" in="all_links ()">
    <transition name="release">
      <in place="vacated">link</in>
      <out place="free[link]"/>
    </transition>
  </for>

  <if test="watchdog">
    <place name="called" colset="tick" size="link_numbers"/>
    <place name="answers" colset="wait"/>
    <place name="room" colset="number" fusion="priority_room"/>
    <instance module="priority/search">
      <connect port="called" place="called"/>
      <connect port="answers" place="answers"/>
    </instance>

    <for var="node" from="0" to="nodes - 1"><for var="link" in="map (link_from node) (sides_of node)">
      <transition name="testify" delay="1">
        <in place="called[link]"/>
        <read place="heads[node]" all="true">rivals</read>
        <out place="answers">List.concat (map (waiting_on link) rivals)</out>
        <out place="room">List.concat (map (room_behind link) rivals)</out>
      </transition>
    </for></for>
  </if>
</module>

<module>
  <doc>
    When the watchdog says so, asks a model which links wait on which, and ends the run if some do in a ring. So it finds
    a deadlock while the rest of the NoC still moves.
  </doc>
  <import name="priority/chip"/>
  <import name="priority/packets"/>
  <import name="priority/waits"/>

  <declare><![CDATA[
    colset paths = list path;
    var all : waits;
    var routes : paths;
    var roomy : numbers;

    (* What the link that w waits on waits on, if anything. The list has the highest link first. *)
    fun after waits =
      let
        fun fill (~1, _, table) = vector table
          | fill (link, all as (w : wait) :: rest, table) =
              if #link w = link then fill (link - 1, rest, SOME w :: table) else fill (link - 1, all, NONE :: table)
          | fill (link, [], table) = fill (link - 1, [], NONE :: table)
        val table = fill (link_numbers - 1, waits, [])
      in fn w : wait => Vector.sub (table, #on w) end

    (* Drops each link that waits on one that may move, until none is left to drop. *)
    fun stuck waits =
      let val firm = List.filter (isSome o after waits) waits
      in if length firm = length waits then waits else stuck firm end

    (* A walk that is as long as the list ends on a ring. *)
    fun ring_in waits =
      let
        val next = valOf o after waits
        val start = foldl (next o #2) (hd waits) waits
        fun onward w = w :: (if #link (next w) = #link start then [] else onward (next w))
      in onward start end

    (* A packet is named where it meets the next. *)
    fun meetings (ring : waits) =
      map #1 (List.filter (fn (w, next) => not (#flow w = #flow next)) (ListPair.zip (ring, tl ring ^^ [hd ring])))

    fun describe (routes : paths) ({on, flow, ...} : wait) =
      let
        val route = #2 (valOf (List.find (fn (other, _) => other = flow) routes))
        val name = address.mkstr o node_at o near_node
        val (x, y) = node_at (near_node on)
      in
        concat ["\n", name (hd route), " to ", name (List.last route), " waits for link[", Int.toString x, ",",
                Int.toString y, ",", port.mkstr (port.col (on mod 6)), "]"]
      end

    fun account (routes, roomy) waits =
      let
        val ring = ring_in waits
        val verdict =
          if List.exists (mem roomy o #link) ring then
            "this model cannot go on, as it lets no two packets share a buffer. The NoC itself may: try model=ca_np\n"
          else ""
      in
        concat (verdict :: "each of these packets waits on the next, and the last on the first"
                :: map (describe routes) (meetings ring))
      end
  ]]></declare>

  <port name="called" colset="tick" size="link_numbers" doc="Asks what waits on a link. The answers take one cycle."/>
  <port name="answers" colset="wait"/>

  <place name="suspicion" colset="tick" fusion="priority_suspicion"/>
  <place name="directory" colset="path" fusion="priority_directory"/>
  <place name="room" colset="number" fusion="priority_room" doc="With the answers: links whose buffers are not really full."/>
  <place name="roll" colset="int" doc="The links that are yet to be called."/>

  <transition name="begin">
    <in place="suspicion"/>
    <out place="roll">List.filter (fn link => not (is_uplink link orelse is_downlink link)) (all_links ())</out>
  </transition>

  <for var="node" from="0" to="nodes - 1"><for var="link" in="map (link_from node) (sides_of node)">
    <transition name="call" delay="1">
      <in place="roll">link</in>
      <out place="called[link]"/>
    </transition>
  </for></for>

  <transition name="judge" priority="P_LAST">
    <read place="answers">_</read>
    <read place="answers" all="true">all</read>
    <read place="directory" all="true">routes</read>
    <read place="room" all="true">roomy</read>
    <let>val waits = stuck (sort (fn (a : wait, b : wait) => #link a > #link b) all)</let>
    <reset place="answers"/>
    <reset place="room"/>
  </transition>

  <assert name="no_deadlock" transition="judge" message="account (routes, roomy) waits">null waits</assert>
</module>

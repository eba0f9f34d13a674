<module>
  <doc>
    A workload as data. cpnoc fills these tables from the user's file, so one compiled net runs every workload.
    Tasks, edges and graphs are known by their rows, from 0.
  </doc>
  <import name="grid"/>

  <declare>
    (* A number that is drawn at each use: a distribution with its arguments. *)
    datatype law = Fixed | Recorded | Discrete | Bernoulli | Binomial | Poisson | Uniform | Exponential
                 | Normal | Erlang | Gamma | Weibull | Beta | Rayleigh | Chisq | Student
    type amount = law * real * real

    type span = int * int  (* the first of some rows, and how many they are *)

    type task_row =
      { awaited : span,     (* in edge_lists: its inputs or, if it waits for its messages to go, its outputs *)
        compute : amount,
        deadline : int,     (* ~1 for none *)
        first : int,        (* whom it hands the baton: see task/edge *)
        graph : int,
        name : string,
        node : address,
        period : real,      (* 0 for none *)
        repetitions : int,  (* starts in an iteration; 0 for the end of a flow, which never starts *)
        round : int,        (* the starts in its node's schedule, which then repeats *)
        turns : span }      (* in turn_lists: its positions in that schedule, if there is one *)

    type edge_row =
      { consume : int, deadline : int, from : int, initial : int, length : amount, name : string,
        next : int,         (* whom it hands the baton; ~1 for nobody *)
        paces : bool,       (* its sender waits for its messages to go *)
        priority : int, produce : int, to : int }

    (* Tasks that iterate together. If `period` is not 0, deadlines count from the start of each period. *)
    type graph_row = {members : int, period : real}

    (* An edge with traffic of its own. It sends once each `period`; or else with the probability `chance` in a
       cycle, and `again` just after its node has sent, while `opens` &lt; (time + `shift`) mod `repeat` &lt; `shuts`. *)
    type flow_row =
      {again : real, chance : real, edge : int, opens : int, period : real, repeat : int, shift : int, shuts : int}
  </declare>

  <param name="task_rows" type="task_row vector" default="vector []" internal="true">In the order of the file.</param>
  <param name="edge_rows" type="edge_row vector" default="vector []" internal="true">Likewise.</param>
  <param name="graph_rows" type="graph_row vector" default="vector []" internal="true">One for each set of tasks that iterate together.</param>
  <param name="flow_rows" type="flow_row vector" default="vector []" internal="true">By node, most urgent first.</param>
  <param name="node_flows" type="span vector" default="vector []" internal="true">Those of node x + width * y.</param>
  <param name="edge_lists" type="int vector" default="vector []" internal="true">Each task's inputs, and then each task's outputs.</param>
  <param name="turn_lists" type="int vector" default="vector []" internal="true">Each task's positions in its node's schedule.</param>
  <param name="recordings" type="real vector" default="vector []" internal="true">The values of Recorded amounts.</param>

  <declare>
    fun rows table (first, count) = List.tabulate (count, fn i => Vector.sub (table, first + i))

    (* The value for start number `n`. *)
    fun draw n (law, a, b) =
      case law of
        Fixed => a
      | Recorded => Vector.sub (recordings, round a + n mod round b)
      | Discrete => real (discrete (round a, round b))
      | Bernoulli => real (bernoulli a)
      | Binomial => real (binomial (round a, b))
      | Poisson => real (poisson a)
      | Uniform => uniform (a, b)
      | Exponential => exponential a
      | Normal => normal (a, b)
      | Erlang => erlang (round a, b)
      | Gamma => gamma (a, b)
      | Weibull => weibull (a, b)
      | Beta => beta (a, b)
      | Rayleigh => rayleigh a
      | Chisq => chisq (round a)
      | Student => student (round a)

    fun whole least x = round (Real.max (least, Real.min (x, 1e15)))
    fun nth_time period n = round (real n * period)

    (* A priority queue by `key`, four numbers of which the first counts most. It is [] or `[least] :: runs`. Each run is
       sorted, and is merged with the next once it is half as long, so there are few. *)
    local
      fun goes_before key (x, y) =
        let val ((a, b, c, d), (e, f, g, h) : int * int * int * int) = (key x, key y)
        in if a &lt;> e then e > a else if b &lt;> f then f > b else if c &lt;> g then g > c else h > d end

      fun merge key (xs as x :: r, ys as y :: s, done) =
            if goes_before key (x, y) then merge key (r, ys, x :: done) else merge key (xs, s, y :: done)
        | merge _ (xs, ys, done) = List.revAppend (done, if null xs then ys else xs)

      fun is_half (_ :: r, _ :: _ :: s) = is_half (r, s)
        | is_half (run, next) = null next orelse not (null run)

      fun add_run key (run, next :: later) =
            if is_half (run, next) then add_run key (merge key (run, next, []), later) else run :: next :: later
        | add_run _ (run, []) = [run]
    in
      fun push key x ([least] :: runs) =
            if goes_before key (x, least) then [x] :: add_run key ([least], runs) else [least] :: add_run key ([x], runs)
        | push _ x _ = [[x]]

      (* The queue of what is in some runs. *)
      fun queue_of _ [] = []
        | queue_of key (first :: later) =
            let
              val least = foldl (fn (run, x) => if goes_before key (hd run, x) then hd run else x) (hd first) later
              fun without run = if hd run &lt;> least then SOME run else if null (tl run) then NONE else SOME (tl run)
            in [least] :: List.mapPartial without (first :: later) end
    end

    (* A task that could start. `turn` is its position in the node's schedule, or ~1. *)
    colset start = record task : int * number : int * graph : int * iteration : int * since : int * turn : int;

    (* An iteration under way: its number, the times from which deadlines and its length count, and how many
       tasks have yet to end in it. *)
    colset progress = product int * int * int * int;

    (* Who is to queue messages now, and for which start. *)
    colset baton = product int * int;
  </declare>
</module>

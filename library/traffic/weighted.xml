<module implements="traffic">
  <doc>To one of the source's destinations, drawn by weight for each message. A source with none is silent.</doc>
  <import name="weights"/>

  <declare>
    (* Each goal with its chance, given that none before it was drawn. *)
    fun add ((goal, weight), (later, sum)) =
      if weight > 0.0 andalso is_allowed goal then ((goal, weight / (sum + weight)) :: later, sum + weight)
      else (later, sum)
    val (chances, _) = foldr add ([], 0.0) destinations

    fun draw [] = empty
      | draw ((goal, chance) :: later) = if bernoulli chance = 1 then 1`goal else draw later
  </declare>
  <require test="List.all (fn (goal, _) => is_within size goal) destinations">
    One of the destinations is off the chip: x runs from 0 to width - 1, and y from 0 to height - 1.
  </require>
  <require test="List.all (fn (_, weight) => weight >= 0.0) destinations">A weight cannot be negative.</require>
  <require test="null hotspots" warn="true">`hotspots` has no effect on a source that draws from `destinations`.</require>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">draw chances</out>
  </transition>
</module>

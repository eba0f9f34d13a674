<module>
  <doc>
    Computes one task at a time: the next in the node's schedule if there is one, and otherwise the one that was
    ready first. A tie goes to the first graph, its earliest iteration, and the task that the file names first.
  </doc>
  <import name="task/tables"/>

  <param name="here" type="address">This node.</param>

  <declare>
    colset starts = list start;
    colset line = list starts;
    var s : start;
    var rest : line;
    var n : int;

    fun order (s : start) = (if #turn s >= 0 then #turn s else #since s, #graph s, #iteration s, #task s)
  </declare>

  <port name="chosen" colset="start"/>

  <place name="ready" colset="start" fusion="task_ready[#1 here, #2 here]"/>
  <place name="line" colset="line">1`[]</place>
  <place name="idle" colset="unit" fusion="task_idle[#1 here, #2 here]">()</place>
  <place name="busy" colset="unit" fusion="task_busy[#1 here, #2 here]"/>
  <place name="served" colset="int">0</place>

  <transition name="enter">
    <in place="ready">s</in>
    <in place="line">rest</in>
    <out place="line">push order s rest</out>
  </transition>

  <transition name="choose" priority="P_LOW" doc="It comes last, so that all who are ready in this cycle compete.">
    <in place="idle">()</in>
    <in place="line">[s] :: rest</in>
    <in place="served">n</in>
    <guard>#turn s = ~1 orelse #turn s = n</guard>
    <out place="line">queue_of order rest</out>
    <out place="served">n + 1</out>
    <out place="busy">()</out>
    <out place="chosen">s</out>
  </transition>

  <if test="#repetitions (Vector.sub (task_rows, 0)) > 0">
    <monitor name="processor_load" place="busy" doc="The share of time in which a node computes."/>
  </if>
</module>

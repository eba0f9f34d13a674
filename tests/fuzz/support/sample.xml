<module>
  <doc>A small net with something for each kind of setting, flag, command and streamed value.</doc>
  <declare>
    colset digit = int with 0..9;
    colset way = with Up | Down;
    colset pair = product digit * string;
    colset pairs = list pair;
    colset note = record sure : bool * weight : real * way : way * nothing : unit;
    colset any = union Pairs : pairs + Note : note + Number : int + Stop;
    colset job = any timed;
    var x : job;
  </declare>
  <param name="gap" type="int" default="2" min="1" max="9"/>
  <param name="load" type="real" default="0.5" min="0"/>
  <param name="label" type="string" default="plain"/>
  <param name="first" type="any" default="Stop"/>
  <param name="rows" type="(int * real * string * way) list" default="[]"/>
  <param name="pause" type="int" draw="true" default="discrete (1, 2)"/>
  <param name="width" type="int" default="2" min="1" max="3"/>
  <run until="20"/>

  <place name="jobs" colset="job" stream="input">first</place>
  <place name="done" colset="job" stream="output"/>
  <transition name="work" delay="gap + pause">
    <in place="jobs">x</in>
    <out place="done">x</out>
  </transition>
  <monitor name="waiting" place="jobs"/>

  <for var="i" from="0" to="width - 1">
    <instance name="cell[i, 0]" module="./sample_cell.xml" at="(i, 0)"/>
  </for>
  <instance name='named[Up, "a"]' module="./sample_cell.xml"/>
</module>

<!-- NATIVE. Three regions each fire once a cycle, at their own priority, and the judge stops the run at time 5. By then
     `early` has had its turn in that cycle, and `late` has not. With `waits`, the judge first fires at P_LOW + 1, so
     all have. With `chores`, the judge's region has that many more firings in each cycle, at its priority. The
     assertion holds after each firing only if `early` goes before the regions that precede it in the text.

     ==> condition time=5 regions=3 firings=17 early.count=6 late.count=5
     waits=true ==> condition time=5 regions=3 firings=24 early.count=6 late.count=6
     chores=3000 until=3 ==> until firings=9009 early.count=3 late.count=3
     chores=5000 ==> condition time=5 firings=25017 early.count=6 late.count=5
     checks=true until=3 ==> until firings=9
     waits=true ==> condition early:6 late:6 wait:6 judge_later:6
-->
<module>
  <param name="waits" type="bool" default="false"/>
  <param name="chores" type="int" default="0"/>
  <param name="checks" type="bool" default="false"/>
  <run until="100"/>
  <declare>colset number = int timed; var n : number;</declare>

  <place name="a" colset="number">0</place>
  <transition name="late" priority="P_LOW"><in place="a">n</in><out place="a">n @+ 1</out></transition>
  <monitor name="late" transition="late"/>

  <place name="next" colset="number">0</place>
  <if test="waits">
    <place name="due" colset="number"/>
    <transition name="wait" priority="P_LOW + 1"><in place="next">n</in><out place="due">n</out></transition>
    <transition name="judge_later"><in place="due">n</in><out place="next">n + 1 @+ 1</out></transition>
    <stop transition="judge_later" when="n = 5"/>
    <else>
      <place name="to_do" colset="unit"/>
      <transition name="judge">
        <in place="next">n</in>
        <out place="next">n + 1 @+ 1</out>
        <out place="to_do">(if n = 5 then 0 else chores)`()</out>
      </transition>
      <transition name="work"><in place="to_do"/></transition>
      <stop transition="judge" when="n = 5"/>
    </else>
  </if>

  <place name="b" colset="number">0</place>
  <transition name="early" priority="P_HIGH"><in place="b">n</in><out place="b">n + 1 @+ 1</out></transition>
  <monitor name="early" transition="early"/>
  <if test="checks"><assert name="early_is_first">intTime () = 0 orelse b = [intTime () + 1]</assert></if>
</module>

<!-- Each way of writing "the least token" takes them in order, and `least` is never asked of no tokens. A list for each token
     that is tried would take gigabytes of the 30,000. NATIVE

     ==> dead firings=150
     n=30000 steps=30 ==> steps
     n=0 ==> dead firings=0
-->
<module>
  <param name="n" type="int" default="50"/>
  <declare>
    colset entry = product int * string;
    colset entries = list entry;
    var e : entry;
    var rivals : entries;
    var next : int;
    fun entry_for i = (i, Int.toString i)
    fun least (l : entries) = foldl (fn (a, b) => if #1 b > #1 a then a else b) (hd l) l
  </declare>

  <for var="way" from="0" to="2">
    <place name="store" colset="entry">List.tabulate (n, entry_for)</place>
    <place name="taken" colset="int">0</place>
  </for>

  <transition name="by_arc">
    <read place="store[0]" all="true">rivals</read>
    <in place="store[0]">least rivals</in>
    <in place="taken[0]">next</in>
    <out place="taken[0]">next + 1</out>
  </transition>
  <assert transition="by_arc">#1 (least rivals) = next andalso length rivals = n - next</assert>

  <transition name="by_equation">
    <in place="store[1]">e</in>
    <read place="store[1]" all="true">rivals</read>
    <in place="taken[1]">next</in>
    <guard>least rivals = e</guard>
    <out place="taken[1]">next + 1</out>
  </transition>
  <assert transition="by_equation">e = entry_for next</assert>

  <transition name="by_comparison">
    <in place="store[2]">e</in>
    <read place="store[2]" all="true">rivals</read>
    <in place="taken[2]">next</in>
    <guard>List.all (fn (i, _) => i >= #1 e) rivals</guard>
    <out place="taken[2]">next + 1</out>
  </transition>
  <assert transition="by_comparison">e = entry_for next</assert>
</module>

<module>
  <doc>A place with many tokens, used in one of several ways. Each firing takes a token and puts one back.</doc>
  <declare>
    colset way = with any | keyed | named | pairs | inhibited | guarded | queue | future | lists | least | first;
  </declare>
  <param name="tokens" type="int" default="1000000"/>
  <param name="way" type="way" default="any"/>
  <declare>
    colset entry = product int * int;
    colset label = product string * int;
    colset holder = product int * int * string;
    colset number = int timed;
    var key, n : int;
    colset ints = list int;
    var name : string;
    var rivals : ints;
    fun all make = List.tabulate (tokens, make)
    fun some_key () = discrete (0, tokens - 1)
  </declare>

  <place name="turn" colset="number">0</place>
  <if test="way = any">
    <place name="any_store" colset="entry">all (fn key => (key, 0))</place>
    <transition name="any_use" delay="1">
      <in place="turn">_</in><in place="any_store">(key, n)</in>
      <out place="turn">0</out><out place="any_store">(key, n + 1)</out>
    </transition>
  </if>
  <if test="way = keyed">
    <place name="keyed_store" colset="entry">all (fn key => (key, 0))</place>
    <transition name="keyed_use" delay="1">
      <in place="turn">key</in><in place="keyed_store">(key, n)</in>
      <out place="turn">some_key ()</out><out place="keyed_store">(key, n + 1)</out>
    </transition>
  </if>
  <if test="way = named">
    <place name="named_store" colset="label">all (fn key => (Int.toString key, 0))</place>
    <transition name="named_use" delay="1">
      <in place="turn">key</in><in place="named_store">(Int.toString key, n)</in>
      <out place="turn">some_key ()</out><out place="named_store">(Int.toString key, n + 1)</out>
    </transition>
  </if>
  <if test="way = pairs">
    <place name="pairs_store" colset="int">all (fn key => key div 2)</place>
    <transition name="pairs_use" delay="1">
      <in place="turn">key</in><in place="pairs_store">2`key</in>
      <out place="turn">some_key () div 2</out><out place="pairs_store">2`key</out>
    </transition>
  </if>
  <if test="way = inhibited">
    <place name="inhibited_store" colset="entry">all (fn key => (key, 0))</place>
    <transition name="inhibited_use" delay="1">
      <in place="turn">key</in><inhibit place="inhibited_store">(key, 1)</inhibit>
      <out place="turn">some_key ()</out>
    </transition>
  </if>
  <if test="way = guarded">
    <place name="guarded_store" colset="entry">all (fn key => (key, 0))</place>
    <transition name="guarded_use" delay="1">
      <in place="turn">_</in><in place="guarded_store">(key, n)</in><guard>key mod 4 = 0</guard>
      <out place="turn">0</out><out place="guarded_store">(key, n + 1)</out>
    </transition>
  </if>
  <if test="way = queue">
    <place name="queue_store" colset="entry" order="fifo">all (fn key => (key, 0))</place>
    <transition name="queue_use" delay="1">
      <in place="turn">_</in><in place="queue_store">(key, n)</in>
      <out place="turn">0</out><out place="queue_store">(key, n + 1)</out>
    </transition>
  </if>
  <if test="way = future">
    <place name="future_store" colset="number">all (fn key => key @ key)</place>
    <transition name="future_use" delay="tokens"><in place="future_store">key</in><out place="future_store">key</out></transition>
  </if>
  <if test="way = lists">
    <place name="lists_store" colset="holder">all (fn key => (key, 0, Int.toString key))</place>
    <transition name="lists_use" delay="1">
      <in place="turn">key</in><in place="lists_store">(key, n, name)</in>
      <out place="turn">some_key ()</out><out place="lists_store">(key, n + 1, Int.toString (key + n))</out>
    </transition>
  </if>
  <if test="way = least">
    <place name="least_store" colset="int">all (fn key => key)</place>
    <transition name="least_use" delay="1" doc="Like the next, it looks at every token.">
      <in place="turn">_</in><read place="least_store" all="true">rivals</read>
      <in place="least_store">foldl Int.min (hd rivals) rivals</in>
      <out place="turn">0</out><out place="least_store">tokens + intTime ()</out>
    </transition>
  </if>
  <if test="way = first">
    <place name="first_store" colset="int">all (fn key => key)</place>
    <transition name="first_use" delay="1">
      <in place="turn">_</in><in place="first_store">key</in><read place="first_store" all="true">rivals</read>
      <guard>List.all (fn rival => rival >= key) rivals</guard>
      <out place="turn">0</out><out place="first_store">tokens + intTime ()</out>
    </transition>
  </if>
</module>

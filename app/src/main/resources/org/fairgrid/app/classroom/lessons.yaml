# A figure in an explanation is written [[text|source]], and LessonsTest checks it to its last digit. A source is a
# step's number and a JSON pointer into that run's result, to which /frames adds its rounds. Two sources with " - "
# between them are a difference.

- id: equilibrium
  title: Best response and equilibrium
  question: If everyone reacts to the price, and the price reacts to everyone, where does it end?
  steps:
    - label: Everyone responds
      text: Guess first. Will emissions fall steadily to their final level? Then step through the rounds.
      setup: {scenario: town, scheme: fixed}
    - label: The homes do not
      text: Now the homes keep their usual load. The game still settles, but look at their regret.
      setup: {scenario: town, scheme: fixed, behaviours: {homes: {type: level-k, value: 0}}}
  explanation:
    - >-
      A best response is the cheapest plan at the prices posted. The first prices come from the usual loads, which emit
      [[228|1/frames/0/round/emissionsT]] t. Night power is then almost free of carbon, so everyone shifts into the
      night, and emissions fall to [[175|1/frames/1/round/emissionsT]] t. But that crowd has used up the wind. The night
      now costs more, some load moves back, and emissions rise to [[184|1/frames/2/round/emissionsT]] t.
    - >-
      Each correction is smaller than the last. After [[8|1/rounds]] rounds, at [[182|1/totals/emissionsT]] t, the loads
      are the best responses to the prices that those same loads cause. That is an equilibrium, and a pure one, since
      the leader has just one schedule. It has two signs: prices have come to rest, and nobody has any regret. The homes'
      is [[0.00%|1/followers/2/regret]]. Regret takes the prices as given, so a lie that moves them may still pay.
    - >-
      Standing still is not enough. When the homes never respond the game settles too, but not in an equilibrium: a
      better plan would save them
      [[2.1%|2/followers/2/regret]] of their cost. The town is dirtier for it, so even the mill pays
      [[84|2/followers/0/cost - 1/followers/0/cost]] more.
  further: Raise the followers' carbon price until the corrections stop shrinking. Then add damping.

- id: leader
  title: Leader and followers
  question: The leader owns the plants and moves first. Whose carbon price does more, the leader's or the followers'?
  steps:
    - label: Nobody pays
      text: Carbon is free. Note which plant runs first.
      setup: {scenario: town, scheme: fixed, carbonPrice: 0, leaderCarbonPrice: 0}
    - label: The followers pay
      text: Charge the followers alone. How far can they bring emissions down?
      setup: {scenario: town, scheme: fixed, leaderCarbonPrice: 0}
    - label: Both pay
      text: Charge the leader too. Watch the dispatch, and what the followers now curtail.
      setup: {scenario: town, scheme: fixed}
  explanation:
    - >-
      With free carbon the leader burns coal, and the town emits [[371|1/totals/emissionsT]] t. Followers can only use
      less or use it later, so charging them saves just [[26|1/totals/emissionsT - 2/totals/emissionsT]] t. The leader
      chooses the fuel. At the same price it runs gas before coal, and that saves another
      [[163|2/totals/emissionsT - 3/totals/emissionsT]] t. Neither is free: resource cost rises by
      [[7,781|3/totals/resourceCost - 1/totals/resourceCost]] in all. That measure leaves out the harm that emissions do, so
      whether the cut is worth it depends on what a tonne is worth.
    - >-
      The first move sets the terms of the second. Cleaner power cuts the mill's carbon bill from
      [[8,894|2/followers/0/carbonCost]] to [[4,611|3/followers/0/carbonCost]], so the mill tries less hard: it curtails
      [[3.7|3/followers/0/curtailedMwh]] MWh in place of [[8.6|2/followers/0/curtailedMwh]].
    - >-
      A full Stackelberg leader would foresee such replies and choose its move for them. This one only dispatches the
      loads that it is given, and the rules for prices are fixed before the game. Whoever sets those rules is the one who
      can look ahead, and in the lab that is you.
  further: Find the lowest leader's price at which gas runs before coal in every period.

- id: shapley
  title: The Shapley value
  question: Three followers can save carbon together. How much of the saving is each one's doing?
  steps:
    - label: Savings that overlap
      text: Run to the end, and find the table of coalitions. Is the whole worth the sum of its parts?
      setup: {scenario: town}
    - label: Savings that add up
      text: Now count every MWh at the average intensity. Does the order of arrival still matter?
      setup: {scenario: town, game: additive}
  explanation:
    - >-
      The market credits what followers could save by using all the flexibility that they declare. They use only the part
      that pays, and emissions really fall by [[48|1/frames/0/round/emissionsT - 1/totals/emissionsT]] t.
    - >-
      Alone, the mill could save [[53.2|1/coalitionsT/1]] t, the shops [[54.1|1/coalitionsT/2]] t and the homes
      [[38.7|1/coalitionsT/4]] t. Together they could save only [[101.1|1/coalitionsT/7]] t. Whoever responds first displaces
      coal and gets the spare wind at night, and those who follow displace mostly gas. So the mill adds
      [[53.2|1/coalitionsT/1]] t if it comes first, and [[24.8|1/coalitionsT/7 - 1/coalitionsT/6]] t if it comes last.
    - >-
      No order has a better claim than another, so the Shapley value takes the mean over all of them:
      [[36.3|1/followers/0/shapleyT]] t for the mill, [[37.7|1/followers/1/shapleyT]] t for the shops and
      [[27.1|1/followers/2/shapleyT]] t for the homes. It is the only rule that shares out exactly the total, treats
      equals equally, gives nothing for nothing, and adds up over separate games. The market turns it into prices: the
      shops pay [[0.95|1/followers/1/shapleyFactor]] times the usual price, and the homes
      [[1.08|1/followers/2/shapleyFactor]] times.
    - >-
      In the additive game the order is irrelevant. The mill adds [[20.4|2/coalitionsT/1]] t first and
      [[20.4|2/coalitionsT/7 - 2/coalitionsT/6]] t last, and now ranks above the shops. A fair rule for sharing is only as
      good as the measure of what is shared.
  further: Raise the Shapley weight. Does it change total emissions, or mainly who pays?

- id: gaming
  title: Gaming the mechanism
  question: The market rewards flexibility, but has to take the followers' word for it. Does lying pay?
  steps:
    - label: All honest
      text: Note what each follower pays.
      setup: {scenario: town}
    - label: The homes lie
      text: The homes claim twice their real flexibility. Who gains, and who pays?
      setup: {scenario: town, behaviours: {homes: {type: overstate-flexibility, value: 2}}}
    - label: Count deliveries
      text: Repair the market, so that only a metered response earns credit. The homes still lie.
      setup: {scenario: town, basis: delivered, behaviours: {homes: {type: overstate-flexibility, value: 2}}}
    - label: A better lie
      text: A response is measured from the usual load. So the homes overstate that, by a fifth.
      setup: {scenario: town, basis: delivered, behaviours: {homes: {type: inflate-baseline, value: 1.2}}}
  explanation:
    - >-
      The lie lifts the homes' Shapley value from [[27.1|1/followers/2/shapleyT]] t to [[50.0|2/followers/2/shapleyT]] t,
      and saves them [[621|1/followers/2/cost - 2/followers/2/cost]]. Prices follow a value's ratio to the mean, so the
      honest pay for it: the mill [[440|2/followers/0/cost - 1/followers/0/cost]] and the shops
      [[313|2/followers/1/cost - 1/followers/1/cost]]. Emissions were [[179.8|1/totals/emissionsT]] t, and are
      [[179.8|2/totals/emissionsT]] t.
    - >-
      Once the market counts deliveries, the claim is never used, and the homes are credited with
      [[15.1|3/followers/2/shapleyT]] t. But no meter shows what they would have used. An inflated baseline makes ordinary
      use look like a sacrifice, earns them [[46.0|4/followers/2/shapleyT]] t, and saves
      [[1,051|3/followers/2/cost - 4/followers/2/cost]], more than the first lie did.
    - >-
      A mechanism is incentive compatible if the truth is everyone's best report. The Shapley value shares fairly what it
      is told, and does nothing to make that true.
  further: Let all three overstate their flexibility. Is anyone still well rewarded? Could anyone afford to stop?

- id: bounded
  title: Bounded rationality
  question: Real customers are slow, and rarely read the carbon line of their bill. Which of the two matters?
  steps:
    - label: Rational
      text: The benchmark. Note the rounds, the emissions and the costs.
      setup: {scenario: town, scheme: fixed}
    - label: Slow
      text: In each round, everyone keeps most of the previous plan.
      setup:
        scenario: town
        scheme: fixed
        behaviours:
          mill: {type: inertia, value: 0.7}
          shops: {type: inertia, value: 0.7}
          homes: {type: inertia, value: 0.7}
    - label: Inattentive
      text: Everyone answers the tariff perfectly, and overlooks the carbon price.
      setup:
        scenario: town
        scheme: fixed
        behaviours:
          mill: {type: inattentive, value: 0}
          shops: {type: inattentive, value: 0}
          homes: {type: inattentive, value: 0}
  explanation:
    - >-
      Inertia changes the path and not its end. The slow town takes [[18|2/rounds]] rounds in place of [[8|1/rounds]],
      never overshoots, and emits [[182.3|2/totals/emissionsT]] t, as the rational one emits
      [[182.3|1/totals/emissionsT]] t.
    - >-
      Inattention changes the end. Emissions stay at [[205.6|3/totals/emissionsT]] t, which is
      [[23|3/totals/emissionsT - 1/totals/emissionsT]] t higher. Yet the mistake is cheap for those who make it: the
      mill's regret is [[0.5%|3/followers/0/regret]] of its cost, and that of the homes [[0.6%|3/followers/2/regret]].
    - >-
      Near its minimum a cost curve is flat, so a large error in the plan is a small one in money. Followers can be very
      nearly rational, and the policy can still miss its cut in emissions by a wide margin.
  further: Make everyone satisficing, and find the threshold at which nobody responds at all.

- id: delay
  title: Delay and instability
  question: Can a market be upset by nothing but slow messages?
  steps:
    - label: No delay
      text: A steep carbon price makes followers react strongly. A little damping keeps the game calm.
      setup: {scenario: town, carbonPrice: 400, damping: 0.25}
    - label: Wait for all
      text: Messages are slow, and a fifth are lost. The market asks again and waits.
      setup: {scenario: town, carbonPrice: 400, damping: 0.25, delayMs: 600, loss: 0.2}
    - label: A deadline
      text: Nothing is lost, but the market closes each round just before the replies arrive.
      setup: {scenario: town, carbonPrice: 400, damping: 0.25, delayMs: 600, deadlineMs: 1000}
    - label: Smaller steps
      text: Keep the deadline, and damp harder.
      setup: {scenario: town, carbonPrice: 400, damping: 0.7, delayMs: 600, deadlineMs: 1000}
  explanation:
    - >-
      Without delay the game settles in [[29|1/rounds]] rounds, at [[137.1|1/totals/emissionsT]] t. A market that waits
      for every reply plays the very same game on a bad network: [[29|2/rounds]] rounds and
      [[137.1|2/totals/emissionsT]] t. It loses only time.
    - >-
      With the deadline, every reply comes a round late. The market keeps correcting a fault that the followers have
      already corrected, like someone in a shower with a long pipe. After [[40|3/rounds]] rounds the replies are still
      [[5.3%|3/frames/39/round/loadResidual]] away from the loads dispatched, with no sign of calming, and the game is
      called off. Every reply is a best response, so nobody has any regret, and yet prices never rest.
    - >-
      The cure is to move less in each round. With more damping the same late replies settle in [[25|4/rounds]] rounds,
      again at [[137.1|4/totals/emissionsT]] t. The pure equilibrium was there all along, and the delay only kept the
      market from finding it.
  further: Keep the light damping and the deadline, and lower the carbon price until the game settles again.

namespace PureQueue.FSharp

open PureQueue

/// Distributions of times and batch sizes. They also combine with +, -, * and /.
[<RequireQualifiedAccess>]
module Distribution =
    /// Always this value.
    let deterministic value = Distribution.Deterministic value

    /// Exponential times with this rate.
    let exponential rate = Distribution.Exponential rate

    /// Exponential times with this mean.
    let exponentialWithMean mean = Distribution.ExponentialWithMean mean

    /// Any value between two bounds.
    let uniform lower upper = Distribution.Uniform(lower, upper)

    /// Values between two bounds, most likely at the mode.
    let triangular lower mode upper =
        Distribution.Triangular(lower, mode, upper)

    /// A normal distribution, redrawn until positive.
    let normal mean sd = Distribution.Normal(mean, sd)

    /// A lognormal, by the mean and standard deviation of its logarithm.
    let lognormal mu sigma = Distribution.Lognormal(mu, sigma)

    /// A lognormal, by the mean and standard deviation of its draws.
    let lognormalWithMean mean sd =
        Distribution.LognormalWithMean(mean, sd)

    /// A gamma distribution.
    let gamma shape scale = Distribution.Gamma(shape, scale)

    /// A gamma distribution, by the mean and standard deviation of its draws.
    let gammaWithMean mean sd = Distribution.GammaWithMean(mean, sd)

    /// A beta distribution, stretched between two bounds.
    let beta alpha beta lower upper =
        Distribution.Beta(alpha, beta, lower, upper)

    /// A Pareto distribution, whose least value is its scale.
    let pareto shape scale = Distribution.Pareto(shape, scale)

    /// A Weibull distribution.
    let weibull shape scale = Distribution.Weibull(shape, scale)

    /// The sum of so many exponential phases of one rate.
    let erlang rate phases = Distribution.Erlang(rate, phases)

    /// The sum of so many like exponential phases, with this mean in all.
    let erlangWithMean mean phases =
        Distribution.ErlangWithMean(mean, phases)

    /// The least of independent draws.
    let least (parts: Distribution seq) = Distribution.Min(Array.ofSeq parts)

    /// The greatest of independent draws.
    let greatest (parts: Distribution seq) = Distribution.Max(Array.ofSeq parts)

    /// Redrawn until it falls between two bounds.
    let truncated lower upper distribution =
        Distribution.Truncated(distribution, lower, upper)

    /// The time until the first of some times of a cycle, once any other time has passed.
    let until every (after: Distribution option) (times: float seq) =
        Distribution.Until(times, every, Option.toObj after)

    /// The value of one of the customer's attributes.
    let attribute name = Distribution.Attribute name

    /// One of these observed values.
    let empirical (values: float seq) = Distribution.Empirical values

    /// These values in turn, round and round.
    let sequential (values: float seq) = Distribution.Sequential values

    /// One of these values, each with its probability.
    let pmf (values: (float * float) seq) =
        Distribution.Pmf(Seq.map fst values, Seq.map snd values)

    /// A draw from one of these distributions, each with its probability.
    let mixture (parts: (Distribution * float) seq) =
        Distribution.Mixture(Seq.map fst parts, Seq.map snd parts)

    /// An exponential time with one of these rates, each with its probability.
    let hyperExponential (rates: (float * float) seq) =
        Distribution.HyperExponential(Seq.map fst rates, Seq.map snd rates)

    /// One of these Erlang times, each as its rate, phases and probability.
    let hyperErlang (parts: (float * int * float) seq) =
        let rates, phases, probabilities = parts |> List.ofSeq |> List.unzip3
        Distribution.HyperErlang(rates, phases, probabilities)

    /// Exponential phases in turn, each as its rate and the probability of ending after it.
    let coxian (phases: (float * float) seq) =
        Distribution.Coxian(Seq.map fst phases, Seq.map snd phases)

    /// The time for a Markov chain to be absorbed.
    let phaseType (initial: float seq) (generator: float list list) =
        Distribution.PhaseType(initial, List.map Seq.ofList generator)

    /// A Poisson count.
    let poisson mean = Distribution.Poisson mean

    /// The trials up to and including the first success.
    let geometric probability = Distribution.Geometric probability

    /// The successes in so many trials.
    let binomial trials probability =
        Distribution.Binomial(trials, probability)

    /// A distribution for each period, with the date at which the period ends; cycling.
    let timeDependent (periods: (Distribution * float) seq) =
        Distribution.TimeDependent(Seq.map fst periods, Seq.map snd periods)

    /// Poisson arrivals with a rate for each period, and the date at which the period ends; cycling.
    let poissonIntervals (periods: (float * float) seq) =
        Distribution.PoissonIntervals(Seq.map fst periods, Seq.map snd periods)

    /// Arrivals at exactly these dates.
    let dates (values: float seq) = Distribution.Dates values

    /// A pure function of the time, the customer and the state.
    let custom (draw: Context -> float) = Distribution.Custom draw

    /// A MathNet distribution, drawn by inverting its CDF.
    let fromMathNet distribution = Distribution.FromMathNet distribution

/// What a user's function can read.
[<RequireQualifiedAccess>]
module Context =
    /// The customer concerned; none for gaps, batches and disciplines.
    let customer (context: Context) = Option.ofObj context.Customer

    /// One of that customer's attributes.
    let attribute name context =
        customer context
        |> Option.bind (fun customer -> Option.ofNullable (customer.Attribute name))

    /// The server that takes the customer, for a service time.
    let server (context: Context) = Option.ofNullable context.Server

    /// The next draw of a distribution from the run's source.
    let draw distribution (context: Context) = context.Draw distribution

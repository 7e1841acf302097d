namespace PureQueue.FSharp

open PureQueue

/// The time for which a server makes ready for a customer.
[<RequireQualifiedAccess>]
module Setup =
    /// Whenever the server's last customer was of another class, or it has had none.
    let onChangeOfClass time = Setup.Of time

    /// Whenever the server has had nobody for this long, or was never used.
    let afterIdle idle time = Setup.Of(time).WithAfterIdle idle

    /// With another time after a customer of this class.
    let withFrom className time (setup: Setup) = setup.WithFrom(className, time)

/// How servers fail and are repaired.
[<RequireQualifiedAccess>]
module Breakdowns =
    /// With up times that run down by this clock, and repairs that start at once.
    let create clock upTime repair =
        Breakdowns.Of(upTime, repair).WithClock clock

    /// With another fate for the service under way.
    let withPreemption preemption (breakdowns: Breakdowns) = breakdowns.WithPreemption preemption

    /// With each repair taking these units.
    let withNeeds (needs: Need seq) (breakdowns: Breakdowns) = breakdowns.WithNeeds(Array.ofSeq needs)

/// How each server takes several customers at once.
[<RequireQualifiedAccess>]
module Batching =
    /// Batches of at least so many, and perhaps at most so many.
    let create least (most: int option) =
        Batching.Of(least, defaultArg most Servers.Unlimited)

    /// With a wait after which a batch can start however few there are.
    let withTimeout timeout (batching: Batching) = batching.WithTimeout timeout

    /// With each class counted and batched alone.
    let ofOneClass (batching: Batching) = batching.WithOneClass true

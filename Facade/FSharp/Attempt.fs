namespace PureQueue.FSharp

open PureQueue

/// Results in place of the library's exceptions.
module internal Attempt =
    /// The value, or all that is wrong with the input.
    let input (action: unit -> 'Value) =
        try
            Ok(action ())
        with :? InputException as error ->
            Error(List.ofSeq error.Problems)

    /// The value, or why the input is bad or a run could not go on.
    let run (action: unit -> 'Value) =
        try
            Ok(action ())
        with
        | :? InputException as error -> Error error.Message
        | :? SimulationException as error -> Error error.Message

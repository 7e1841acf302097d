using Samples;

Action[] samples =
[
    Blocking.Run,
    Steps.Run,
    Streaming.Run,
    Functions.Run,
    Trackers.Run,
    SharedNurses.Run,
    Exact.Run,
    TrueConjecture.Run,
    FalseConjecture.Run,
    TieBreaking.Run,
    Resuming.Run,
    WhatIf.Run,
    TimeTravel.Run,
    Watching.Run,
    RealLog.Run,
    Replications.Run,
    Deciding.Run,
    Reversibility.Run,
    Conservation.Run,
    LuKumar.Run,
    Overflow.Run,
];
var chosen = samples.Where(sample => args.Length == 0 || args.Contains(sample.Method.DeclaringType!.Name)).ToList();
if (chosen.Count == 0)
{
    var names = samples.Select(sample => sample.Method.DeclaringType!.Name);
    Console.Error.WriteLine($"Name any of these, or none to run them all: {string.Join(' ', names)}");
    return 2;
}

// The samples read the models and write their files beside the program.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Environment.CurrentDirectory = AppContext.BaseDirectory;
foreach (var sample in chosen)
{
    Console.WriteLine($"== {sample.Method.DeclaringType!.Name}");
    sample();
}

return 0;

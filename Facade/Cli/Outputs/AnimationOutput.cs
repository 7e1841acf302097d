namespace PureQueue.Cli;

/// <summary>The page that is asked for, its window, and the headings of two runs side by side.</summary>
internal sealed record AnimationRequest(string Path, double From, double To)
{
    public string Title { get; init; } = "";

    public string OtherTitle { get; init; } = "";
}

/// <summary>A run's animation, with any other that plays beside it.</summary>
internal sealed class AnimationOutput(AnimationRequest request) : IDisposable
{
    private Animation? other;

    public WindowRecorder Recorder { get; } = new(request.From, request.To);

    /// <summary>Films the other run. That comes first, so that its refusal loses nothing.</summary>
    public void PlayBeside(Action<WindowRecorder> run)
    {
        using var recorder = new WindowRecorder(request.From, request.To);
        run(recorder);
        other = recorder.Finish().WithTitle(request.OtherTitle);
    }

    public string ToHtml()
    {
        var own = Recorder.Finish();
        return (other is null ? own : own.WithTitle(request.Title).Beside(other)).ToHtml();
    }

    public void Dispose() => Recorder.Dispose();
}

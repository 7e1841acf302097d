using System.Collections.Concurrent;
using PuppeteerSharp;

namespace PureQueue.Tests;

/// <summary>One real browser, which the tests of pages share. It starts when the first of them needs it.</summary>
[CollectionDefinition(Users)]
public sealed class Chromium : ICollectionFixture<Chromium>, IAsyncDisposable
{
    public const string Users = "Tests in a browser";

    private static readonly string[] Flags = ["--disable-gpu", "--disable-quic", "--disable-component-update"];

    private IBrowser? browser;

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
    }

    internal async Task<Tab> Open(string path)
    {
        browser ??= await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Child.Needs("chromium", "chromium-browser", "google-chrome"),
                Args = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags,
                DefaultViewport = new() { Width = 1200, Height = 900 },
                Timeout = Tab.PatienceInMilliseconds,
            }
        );
        var tab = new Tab(await browser.NewPageAsync());
        await tab.Page.GoToAsync(new Uri(path).AbsoluteUri);
        return tab;
    }
}

/// <summary>An open page. Closing it fails the test if it has had an error, or asked for any other file.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int PatienceInMilliseconds = 120_000;

    private readonly ConcurrentQueue<string> faults = [];
    private int requests;

    public Tab(IPage page)
    {
        Page = page;
        page.DefaultTimeout = PatienceInMilliseconds;
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, line) => faults.Enqueue(line.Message.Text);
        page.Request += (_, _) => Interlocked.Increment(ref requests);
    }

    public IPage Page { get; }

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "s => [...document.querySelectorAll(s)].map(each => each.textContent)",
            selector
        );

    /// <summary>How many of some elements meet a condition in JavaScript on <c>each</c>.</summary>
    public Task<int> Count(string selector, string where = "true") =>
        Page.EvaluateFunctionAsync<int>(
            $"s => [...document.querySelectorAll(s)].filter(each => {where}).length",
            selector
        );

    public Task<string> ValueOf(string selector) =>
        Page.EvaluateFunctionAsync<string>("s => document.querySelector(s).value", selector);

    /// <summary>Types over what a field holds, and leaves it.</summary>
    public async Task Enter(string selector, string text)
    {
        await Page.FocusAsync(selector);
        await Page.EvaluateExpressionAsync("document.activeElement.select()");
        await Page.Keyboard.TypeAsync(text);
        await Press("Enter");
        await Page.EvaluateExpressionAsync("document.activeElement.blur()");
    }

    public async Task Press(params string[] keys)
    {
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.DisposeAsync();
        Assert.Empty(faults);
        Assert.Equal(1, requests);
    }
}

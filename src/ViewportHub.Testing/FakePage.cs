using System.Collections.Concurrent;
using System.Security.Claims;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.WindowEvents;
using ViewportHub.Shared.Handlers;
using ViewportHub.Testing;

namespace ViewportHub;

/// <summary>
/// A page for tests. It has the app's boundaries and the real tracker. Each step completes when the app's handlers have
/// run, and throws what they throw. While it is open, <see cref="LivePages"/> lists it and sends to it.
/// </summary>
public sealed class FakePage : ConnectedPage, IAsyncDisposable
{
    private static readonly Dictionary<string, double> None = [];

    private readonly IServiceProvider _services;
    private readonly Tracker _tracker = new();
    private readonly WindowEventTracker _window = new();
    private readonly FakeAttention _attention = new();
    private readonly List<Crossing> _crossings = [];
    private readonly ConcurrentQueue<PageMessage> _messages = [];
    private volatile Viewport _viewport = null!;
    private volatile PageIdentity _identity;
    private IReadOnlyDictionary<string, double> _inViewWhenShown = None;
    private long _reports;
    private bool _isOpen;

    private FakePage(IServiceProvider services, string site, FakePageOptions options) : base(Guid.NewGuid().ToString("N"), site)
    {
        _services = services;
        _identity = new(options.User ?? PageIdentity.Anonymous.User, PageAttributes.Of(options.Attributes, Serializer));
    }

    /// <inheritdoc />
    public override ClaimsPrincipal User => _identity.User;

    /// <inheritdoc />
    public override IReadOnlyDictionary<string, JsonElement> Attributes => _identity.Attributes;

    /// <inheritdoc />
    public override Viewport Viewport => _viewport;

    /// <summary>Its crossings so far, oldest first.</summary>
    public IReadOnlyList<Crossing> Crossings => [.. _crossings];

    /// <summary>What has been sent to it so far, oldest first.</summary>
    public IReadOnlyList<PageMessage> Messages => [.. _messages];

    /// <summary>Opens a page of this size, at the top of content that is five times as high.</summary>
    /// <param name="services">Services to which <c>AddViewportHub</c> has been added. No server needs to run.</param>
    /// <param name="width">The viewport's width.</param>
    /// <param name="height">The viewport's height.</param>
    public static Task<FakePage> OpenAsync(
        IServiceProvider services, double width = FakePageOptions.DefaultWidth, double height = FakePageOptions.DefaultHeight) =>
        OpenAsync(services, new FakePageOptions { Snapshot = FakePageOptions.AtTheTop(width, height) });

    /// <summary>Opens a page in any state, on any site and for any user.</summary>
    /// <exception cref="ArgumentException">There is no such site, or the hub would refuse the attributes.</exception>
    public static async Task<FakePage> OpenAsync(IServiceProvider services, FakePageOptions options)
    {
        var sites = services.GetRequiredService<SiteCatalog>();
        await sites.LoadAsync(CancellationToken.None);
        var known = sites.Find(AspNetCore.Sites.Site.IdFrom(options.Site))
            ?? throw new ArgumentException(Refusal.UnknownSite(options.Site!).Message, nameof(options));

        var page = new FakePage(services, known.Id, options) { _isOpen = true };
        try
        {
            await page.ReportAsync(options.Snapshot);
            return page;
        }
        catch
        {
            page.OpenFakes.TryRemove(page.Id, out _);
            throw;
        }
    }

    /// <summary>Resizes the viewport. The height stays unless given.</summary>
    public Task ResizeAsync(double width, double? height = null) => ReportAsync(Now with { Width = width, Height = height ?? Now.Height });

    /// <summary>Gives an element a border box or, with null, takes it away.</summary>
    public Task ResizeElementAsync(string selector, ElementSize? size) =>
        ReportAsync(Now with { Elements = new Dictionary<string, ElementSize?>(Now.Elements) { [selector] = size } });

    /// <summary>Puts this percentage of an element on screen. In a hidden tab it takes effect when the tab is shown.</summary>
    public Task ShowElementAsync(string selector, double percent = 100)
    {
        _inViewWhenShown = new Dictionary<string, double>(_inViewWhenShown) { [selector] = percent };
        return ReportAsync(Now.Visible ? Now with { InView = _inViewWhenShown } : Now);
    }

    /// <summary>Makes the page too wide by this many pixels or, with 0, mends it.</summary>
    public Task OverflowAsync(double pixels, string? element = null) =>
        ReportAsync(Now with { Overflow = pixels, OverflowElement = element });

    /// <summary>Lets time pass with no input, for <c>seenFor</c> and <c>idleFor</c>. It does not really wait.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative.</exception>
    public Task WaitAsync(TimeSpan time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, TimeSpan.Zero);
        return ReportAsync(_attention.After(Now, time));
    }

    /// <summary>Presses a key or moves the pointer, which ends the idle time.</summary>
    public Task InteractAsync() => ReportAsync(Now with { IdleFor = null });

    /// <summary>Scrolls to an offset in pixels.</summary>
    public Task ScrollToAsync(double top) => ReportAsync(Now with { ScrollTop = top, IdleFor = null });

    /// <summary>Scrolls this share of the scrollable distance, from 0 to 100.</summary>
    public Task ScrollToPercentAsync(double percent) => ScrollToAsync((Now.ScrollHeight - Now.ClientHeight) * percent / 100);

    /// <summary>Switches to another tab.</summary>
    public Task HideAsync() => ReportAsync(Now with { Visible = false, Focused = false, InView = None });

    /// <summary>Comes back to this tab.</summary>
    public Task ShowAsync() => ReportAsync(Now with { Visible = true, Focused = true, InView = _inViewWhenShown });

    /// <summary>Starts a new page view at the top, as a single-page app's router does. It has no overflow and no element in view.</summary>
    public Task NavigateAsync(string path)
    {
        _inViewWhenShown = None;
        return ReportAsync(
            Now with { Path = path, ScrollTop = 0, GivenOverflow = null, OverflowElement = null, InView = None, SeenFor = None });
    }

    /// <summary>Moves to any state, as one whole movement that then rests.</summary>
    /// <exception cref="ArgumentException">The hub would refuse this snapshot.</exception>
    public async Task ReportAsync(Snapshot snapshot)
    {
        ObjectDisposedException.ThrowIf(!_isOpen, this);
        var set = _services.GetRequiredService<SiteCatalog>().Find(Site)?.Boundaries ?? BoundarySet.Empty;
        snapshot = AsTheHubReadsIt(FakeAttention.Complete(snapshot, set));
        var before = _tracker.Snapshot;
        var crossings = _tracker.Advance(set, snapshot);
        _attention.Follow(before, snapshot);
        _inViewWhenShown = snapshot.Visible ? snapshot.InView : _inViewWhenShown;
        _viewport = _tracker.Viewport!;
        OpenFakes[Id] = this;
        _reports++;
        crossings = Array.ConvertAll(crossings, crossing => crossing with { Sequence = _reports });
        _crossings.AddRange(crossings);

        WindowEvent[] stops = [WindowEvent.ResizeStop, WindowEvent.ScrollStop];
        WindowEvent[] events = [.. _window.Advance(before, snapshot), .. stops.Where(_window.Rest)];
        if (before is null)
            await HandleAsync(new PresenceContext(this, connected: true));
        foreach (var crossing in crossings)
            await HandleAsync(new CrossContext(this, crossing));
        foreach (var windowEvent in events)
            await HandleAsync(new WindowEventContext(this, windowEvent, snapshot));
    }

    /// <summary>Closes the page.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!Interlocked.Exchange(ref _isOpen, false))
            return;
        OpenFakes.TryRemove(Id, out _);
        await HandleAsync(new PresenceContext(this, connected: false));
    }

    internal override void SignOut(string user)
    {
        if (UserId == user)
            _identity = PageIdentity.Anonymous;
    }

    private protected override DataSerializer Serializer => _services.GetRequiredService<DataSerializer>();

    private protected override ValueTask DeliverAsync(string name, JsonElement data, CancellationToken cancellationToken)
    {
        _messages.Enqueue(new(name, data));
        return ValueTask.CompletedTask;
    }

    private ConcurrentDictionary<string, ConnectedPage> OpenFakes => _services.GetRequiredService<PageRegistry>().Fakes;

    private Snapshot Now => _tracker.Snapshot!;

    private static Snapshot AsTheHubReadsIt(Snapshot snapshot)
    {
        var patch = JsonSerializer.Deserialize<SnapshotPatch>(JsonSerializer.Serialize(snapshot))!;
        return patch.ApplyTo(null) ?? throw new ArgumentException($"The hub would refuse this snapshot. {patch.Faults}", nameof(snapshot));
    }

    private async Task HandleAsync(PageContext context)
    {
        foreach (var handler in _services.GetRequiredService<HandlerRegistry>().All.Where(handler => handler.Wants(context)))
            await handler.InvokeAsync(context, _services.GetRequiredService<IServiceScopeFactory>(), CancellationToken.None);
    }
}

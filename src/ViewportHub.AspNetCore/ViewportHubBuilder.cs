using System.Diagnostics.CodeAnalysis;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Shared.Handlers;

namespace ViewportHub;

/// <summary>Declares an app's sites, boundaries and handlers.</summary>
[SuppressMessage(
    "ApiDesign", "RS0026",
    Justification = "The overloads of AddHandler differ in their first argument, and grow through HandlerFilter.")]
public sealed class ViewportHubBuilder
{
    internal ViewportHubBuilder(IServiceCollection services) => Services = services;

    /// <summary>The app's services.</summary>
    public IServiceCollection Services { get; }

    /// <summary>Declares a site, so that pages can name it in <c>data-site</c>. The site <c>default</c> always exists.</summary>
    /// <param name="site">1 to 64 ASCII letters, digits or any of <c>- _ .</c></param>
    /// <param name="configure">Sets its origins, its pace and what analytics does with it.</param>
    public ViewportHubBuilder AddSite(string site, Action<SiteOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(site);
        var options = new SiteOptions();
        configure?.Invoke(options);
        var settings = options.ToSettings();
        return Declare(site, declared =>
        {
            declared.Settings = settings.Over(declared.Settings);
            declared.TokenSecrets = options.TokenSecrets ?? declared.TokenSecrets;
        });
    }

    /// <summary>Adds a boundary to a site; to <c>default</c> unless given. A bad one stops the start.</summary>
    public ViewportHubBuilder AddBoundary(Boundary boundary, string? site = null) => AddBoundaries([boundary], site);

    /// <summary>Adds several boundaries, such as one of the <see cref="Presets"/> or a <see cref="Boundary.Ladder"/>.</summary>
    public ViewportHubBuilder AddBoundaries(IEnumerable<Boundary> boundaries, string? site = null)
    {
        Boundary[] copy = [.. boundaries];
        return Declare(site ?? Site.DefaultId, declared => declared.FromCode.AddRange(copy));
    }

    /// <summary>
    /// Adds a handler class. Each call gets a scope of its own, and a new instance unless the class is registered otherwise.
    /// </summary>
    public ViewportHubBuilder AddHandler<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] THandler>(
        HandlerFilter? filter = null) where THandler : class, IViewportHandler
    {
        Services.AddHandlerClass<THandler>(filter);
        return this;
    }

    /// <summary>Adds a function that handles crossings.</summary>
    public ViewportHubBuilder AddHandler(Func<CrossContext, CancellationToken, ValueTask> handler, HandlerFilter? filter = null) =>
        AddHandler((context, _, cancellationToken) => handler(context, cancellationToken), filter);

    /// <summary>Adds a function that handles crossings, and takes services from a scope made for each call.</summary>
    public ViewportHubBuilder AddHandler(
        Func<CrossContext, IServiceProvider, CancellationToken, ValueTask> handler, HandlerFilter? filter = null)
    {
        Services.AddHandlerFunction(handler, filter);
        return this;
    }

    /// <summary>Gives each page its <see cref="ConnectedPage.Attributes"/>, from the request that opens its connection.</summary>
    /// <param name="describe">Gives an object such as <c>new { plan = "pro" }</c>, of at most 2,048 bytes as JSON; or null.</param>
    public ViewportHubBuilder AddPageAttributes(Func<HttpContext, object?> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        Services.AddSingleton(new AttributeSource(describe));
        return this;
    }

    private ViewportHubBuilder Declare(string site, Action<DeclaredSite> declare)
    {
        Services.Configure<ViewportHubOptions>(options => declare(options.Of<DeclaredSites>().Declare(site)));
        return this;
    }
}

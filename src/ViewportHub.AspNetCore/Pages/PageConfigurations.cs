using System.Runtime.CompilerServices;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Keeps the configuration of each state of a site for as long as that state lives.</summary>
internal sealed class PageConfigurations(HandlerRegistry handlers)
{
    private readonly ConditionalWeakTable<Site, PageConfiguration> _bySite = [];

    public PageConfiguration For(Site site) => _bySite.GetOrAdd(site, static (site, handlers) => new(site, handlers), handlers);
}

using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Json;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore.Pages;

internal sealed record PageServices(
    SiteCatalog Sites, HandlerDispatcher Handlers, EventFeed Events, PageConfigurations Configurations, Identities Identities,
    ViewportHubLimits Limits, HubMetrics Metrics, TimeProvider Time, DataSerializer Serializer, RecentProblems Problems,
    IPageObserverFactory? Observers);

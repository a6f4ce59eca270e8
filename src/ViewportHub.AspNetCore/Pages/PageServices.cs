namespace ViewportHub;

internal sealed record PageServices(
    SiteCatalog Sites, HandlerDispatcher Handlers, EventFeed Events, PageConfigurations Configurations,
    ViewportHubLimits Limits, HubMetrics Metrics, TimeProvider Time, DataSerializer Serializer, IPageObserverFactory? Observers);

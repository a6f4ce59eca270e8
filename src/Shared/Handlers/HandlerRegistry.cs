using ViewportHub.Core.WindowEvents;

namespace ViewportHub.Shared.Handlers;

/// <summary>An app's handlers: those given to the builder, and those registered as services under a handler interface.</summary>
internal sealed class HandlerRegistry(IEnumerable<HandlerRegistration> added, IServiceCollection services)
{
    private static readonly WindowEvent[] WindowEvents = Enum.GetValues<WindowEvent>();

    public IReadOnlyList<HandlerRegistration> All { get; } =
        [
            .. added,
            .. Registered<IBreakpointHandler>(services),
            .. Registered<IPageHandler>(services),
            .. Registered<IWindowHandler>(services),
        ];

    public bool WantWindowEvents(string site) => Want(site, WindowEvents);

    public bool NeedFastPace(string site) => Want(site, WindowEvents.Where(WindowEventTracker.NeedsFastPace));

    private bool Want(string site, IEnumerable<WindowEvent> events) => All.Any(handler => events.Any(one => handler.Wants(site, one)));

    private static IEnumerable<HandlerRegistration> Registered<T>(IServiceCollection services) where T : notnull => services
        .Where(service => service.ServiceType == typeof(T) && !service.IsKeyedService)
        .Select((service, index) => new HandlerRegistration(
            (service.ImplementationType ?? service.ImplementationInstance?.GetType())?.Name ?? $"{typeof(T).Name}{index + 1}",
            typeof(T),
            provider => provider.GetServices<T>().ElementAt(index),
            filter: null));
}

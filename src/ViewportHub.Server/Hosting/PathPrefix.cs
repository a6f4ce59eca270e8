namespace ViewportHub.Server.Hosting;

/// <summary>Serves everything under the setting <c>PathBase</c>, and without it too, so that probes need not know it.</summary>
internal sealed class PathPrefix(HostSettings settings) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        if (settings.PathBase.HasValue)
        {
            // The demo's addresses are relative, and need the slash.
            app.MapWhen(
                http => http.Request.Path == settings.PathBase,
                bare => bare.Run(Results.Redirect($"{settings.PathBase}/").ExecuteAsync));
            app.UsePathBase(settings.PathBase);
        }

        next(app);
    };
}

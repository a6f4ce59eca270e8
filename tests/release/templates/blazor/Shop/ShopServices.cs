using MudBlazor.Services;
using ViewportHub;

internal static class ShopServices
{
    public static void AddShop(this WebApplicationBuilder builder)
    {
        builder.Services.AddMudServices();
        builder.Services.AddViewportHub()
            .AddBoundaries(Boundary.Ladder("mud", ("xs", 0), ("sm", 600), ("md", 960), ("lg", 1280), ("xl", 1920), ("xxl", 2560)))
            .AddBoundary(Boundary.Width("wide", at: 768) with { Hysteresis = 50 })
            .AddBoundary(Boundary.Width("roomy", at: 900) with { Element = "#board" })
            .AddBoundary(Boundary.ScrollTop("scrolled", at: 100))
            .AddBoundary(Boundary.MediaQuery("dark", "(prefers-color-scheme: dark)"))
            .AddHandler<Columns>()
            .AddBlazor();
    }
}

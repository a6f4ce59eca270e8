<!-- MVC makes and fills tag helpers by reflection, so an app that is trimmed in part needs the whole of each that it uses. -->
<linker>
  <assembly fullname="ViewportHub.AspNetCore">
    <type fullname="ViewportHub.*TagHelper" preserve="all" required="false" />
  </assembly>
</linker>

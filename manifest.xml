<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
  xsi:type="TaskPaneApp">
  <Id>6f1d3c52-8b47-4e0a-9a35-2c7e10303a41</Id>
  <Version>1.0.0.0</Version>
  <ProviderName>stepsheet</ProviderName>
  <DefaultLocale>ru-RU</DefaultLocale>
  <DisplayName DefaultValue="stepsheet"/>
  <Description DefaultValue="Проверяет данные об изделии и выгружает их в STEP по ГОСТ Р ИСО 10303-41.">
    <Override Locale="en-US" Value="Checks product data and exports it to STEP under ISO 10303-41."/>
  </Description>
  <IconUrl DefaultValue="https://localhost:3000/icons/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/icons/icon-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/stepsheet.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <!-- No Requirements: an old Excel must still open the pane, which then says what to use instead. -->
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/index.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <DesktopFormFactor>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="Stepsheet.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Icon.16"/>
                  <bt:Image size="32" resid="Icon.32"/>
                  <bt:Image size="80" resid="Icon.80"/>
                </Icon>
                <Control xsi:type="Button" id="Stepsheet.Open">
                  <Label resid="Open.Label"/>
                  <Supertip>
                    <Title resid="Open.Label"/>
                    <Description resid="Open.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Icon.16"/>
                    <bt:Image size="32" resid="Icon.32"/>
                    <bt:Image size="80" resid="Icon.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <TaskpaneId>Stepsheet.Pane</TaskpaneId>
                    <SourceLocation resid="Pane.Url"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon.16" DefaultValue="https://localhost:3000/icons/icon-16.png"/>
        <bt:Image id="Icon.32" DefaultValue="https://localhost:3000/icons/icon-32.png"/>
        <bt:Image id="Icon.80" DefaultValue="https://localhost:3000/icons/icon-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Pane.Url" DefaultValue="https://localhost:3000/index.html"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Group.Label" DefaultValue="stepsheet"/>
        <bt:String id="Open.Label" DefaultValue="Данные в STEP">
          <bt:Override Locale="en-US" Value="Data to STEP"/>
        </bt:String>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Open.Tip" DefaultValue="Проверить книгу, выгрузить её в STEP или загрузить файл STEP.">
          <bt:Override Locale="en-US" Value="Check the workbook, export it to STEP, or import a STEP file."/>
        </bt:String>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>

<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/handsoff/Handsoff/pages">
    <file>code-dialog.ui</file>
    <file>compare-page.ui</file>
    <file>compensator-page.ui</file>
    <file>figure-dialog.ui</file>
    <file>figure-pane.ui</file>
    <file>horizon-page.ui</file>
    <file>lqr-weights.ui</file>
    <file>message-view.ui</file>
    <file>number-table.ui</file>
    <file>presentation-bar.ui</file>
    <file>report-page.ui</file>
    <file>response-page.ui</file>
    <file>result-view.ui</file>
    <file>status-bar.ui</file>
    <file>transport.ui</file>
    <file>pages.css</file>
  </gresource>
  <gresource prefix="/io/github/handsoff/Handsoff/icons/scalable/actions">
    <file alias="handsoff-compare-symbolic.svg">icons/handsoff-compare-symbolic.svg</file>
    <file alias="handsoff-compensator-symbolic.svg">icons/handsoff-compensator-symbolic.svg</file>
    <file alias="handsoff-horizon-symbolic.svg">icons/handsoff-horizon-symbolic.svg</file>
    <file alias="handsoff-report-symbolic.svg">icons/handsoff-report-symbolic.svg</file>
    <file alias="handsoff-response-symbolic.svg">icons/handsoff-response-symbolic.svg</file>
    <file alias="handsoff-table-symbolic.svg">icons/handsoff-table-symbolic.svg</file>
  </gresource>
</gresources>

<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/handsoff/Handsoff/editor">
    <file>design-section.ui</file>
    <file>editor.ui</file>
    <file>error-slider.ui</file>
    <file>event-list.ui</file>
    <file>event-row.ui</file>
    <file>fault-label.ui</file>
    <file>field-view.ui</file>
    <file>fold.ui</file>
    <file>grid.ui</file>
    <file>horizon-bar.ui</file>
    <file>number-entry.ui</file>
    <file>plant-section.ui</file>
    <file>poles-fold.ui</file>
    <file>scenario-section.ui</file>
    <file>signal-item.ui</file>
    <file>size-row.ui</file>
    <file>text-dialog.ui</file>
    <file>time-base-row.ui</file>
    <file>editor.css</file>
  </gresource>
</gresources>

% The unit GUI: buttons, sliders, text fields, menus and dialogs, drawn with the ordinary library.
%
% Widgets have the original's sizes and places, since programs lay themselves out by them. Each kind is a class
% that inherits Widget. The routines that a program calls follow the class that they are for.
unit
module GUI
    export LEFT, CENTER, CENTRE, RIGHT, TOP, MIDDLE, BOTTOM, LINE, INDENT, EXDENT, ANY, INTEGER, REAL, NONE,
        % Any widget
        Show, Hide, Enable, Disable, Dispose, GetX, GetY, GetWidth, GetHeight, SetPosition, SetSize,
        SetPositionAndSize, SetLabel, SetDisplayWhenCreated,
        % Windows
        Refresh, SetBackgroundColor, SetBackgroundColour, GetBackgroundColor, GetBackgroundColour, CloseWindow,
        ShowWindow, HideWindow,
        % Buttons
        CreateButton, CreateButtonFull, SetDefault, SetColor, SetColour, CreatePictureButton, CreatePictureButtonFull,
        CreateCheckBox, CreateCheckBoxFull, GetCheckBox, SetCheckBox, CreateRadioButton, CreateRadioButtonFull,
        CreatePictureRadioButton, CreatePictureRadioButtonFull, SelectRadio,
        % Decoration
        CreateLabel, CreateLabelFull, CreateLine, CreateFrame, CreateLabelledFrame, CreatePicture,
        % Sliders and scroll bars
        CreateHorizontalSlider, CreateVerticalSlider, CreateHorizontalScrollBar, CreateHorizontalScrollBarFull,
        CreateVerticalScrollBar, CreateVerticalScrollBarFull, GetSliderValue, SetSliderValue, SetSliderMinMax,
        SetSliderSize, SetSliderReverse, SetScrollAmount, GetScrollBarWidth,
        % Canvases
        CreateCanvas, CreateCanvasFull, SetXOR, DrawArc, DrawBox, DrawCls, DrawDot, DrawFill, DrawFillArc, DrawFillBox,
        DrawFillMapleLeaf, DrawFillOval, DrawFillPolygon, DrawFillStar, DrawLine, DrawMapleLeaf, DrawOval, DrawPolygon,
        DrawStar, DrawText, FontDraw, PicDraw, PicNew, PicScreenLoad, PicScreenSave,
        % Text
        CreateTextField, CreateTextFieldFull, GetText, SetText, SetSelection, SetActive, SetEchoChar,
        CreateTextBox, CreateTextBoxFull, CreateTextBoxChoice, AddText, AddLine, ClearText, SetTopLine, SetScrollOnAdd,
        % Menus
        CreateMenu, CreateMenuItem, CreateMenuItemFull, ShowMenuBar, HideMenuBar, GetMenuBarHeight,
        % Events
        ProcessEvent, Quit, ResetQuit, SetNullEventHandler, SetKeyEventHandler, SetMouseEventHandler,
        SetDelayInProcess, GetEventWidgetID, GetEventWindow, GetEventTime, GetVersion,
        % Dialogs
        Alert, Alert2, Alert3, AlertFull, Choose, ChooseFull, OpenFile, OpenFileFull, SaveFile, SaveFileFull

    % An alignment is the sum of one of the first four and one of the next three.
    const pervasive LEFT := 1
    const pervasive CENTER := 2
    const pervasive CENTRE := CENTER
    const pervasive RIGHT := 4
    const pervasive TOP := 8
    const pervasive MIDDLE := 16
    const pervasive BOTTOM := 32

    % The kinds of border.
    const pervasive LINE := 1
    const pervasive INDENT := 2
    const pervasive EXDENT := 3

    % What a text field accepts.
    const pervasive ANY := 1
    const pervasive INTEGER := 2
    const pervasive REAL := 3

    % No shortcut.
    const pervasive NONE := '\0'

    include "paint.ti"
    include "widget.ti"
    include "button.ti"
    include "choice.ti"
    include "decoration.ti"
    include "slider.ti"
    include "canvas.ti"
    include "textfield.ti"
    include "textbox.ti"
    include "menu.ti"
    include "event.ti"
    include "dialog.ti"

    % The version of the original's library that this one follows, times 100.
    function GetVersion : int
        result 110
    end GetVersion
end GUI

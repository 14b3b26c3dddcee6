package predefined

// The long families of constants, each in the notation of series.
const (
	// keyCodes have both a KEY_ and an ORD_ constant.
	keyCodes = `
		CTRL_A=1 CTRL_B CTRL_C CTRL_D CTRL_E CTRL_F CTRL_G CTRL_H BACKSPACE=8 CTRL_I TAB=9 CTRL_J ENTER=10 CTRL_K
		CTRL_L CTRL_M CTRL_N CTRL_O CTRL_P CTRL_Q CTRL_R CTRL_S CTRL_T CTRL_U CTRL_V CTRL_W CTRL_X CTRL_Y CTRL_Z
		ESC CTRL_OPEN_BRACKET=27 CTRL_BACKSLASH CTRL_CLOSE_BRACKET CTRL_CARET CTRL_UNDERSCORE CTRL_BACKSPACE=127
		ALT_9 ALT_0 ALT_MINUS ALT_EQUALS CTRL_PGUP F11 F12 SHIFT_F11 SHIFT_F12 CTRL_F11 CTRL_F12 ALT_F11 ALT_F12
		CTRL_UP_ARROW BACK_TAB=143 SHIFT_TAB=143 ALT_Q ALT_W CTRL_DOWN_ARROW=145 ALT_E CTRL_INSERT=146 ALT_R
		CTRL_DELETE=147 ALT_T ALT_Y ALT_U ALT_I ALT_O ALT_P ALT_A=158 ALT_S ALT_D ALT_F ALT_G ALT_H ALT_J ALT_K
		ALT_L ALT_Z=172 ALT_X ALT_C ALT_V ALT_B ALT_N ALT_M SHIFT=180 CTRL ALT KEYPAD_5 F1=187 F2 F3 F4 F5 F6 F7
		F8 F9 F10 HOME=199 UP_ARROW PGUP LEFT_ARROW=203 RIGHT_ARROW=205 END=207 DOWN_ARROW PGDN INSERT DELETE
		SHIFT_F1 SHIFT_F2 SHIFT_F3 SHIFT_F4 SHIFT_F5 SHIFT_F6 SHIFT_F7 SHIFT_F8 SHIFT_F9 SHIFT_F10 CTRL_F1
		CTRL_F2 CTRL_F3 CTRL_F4 CTRL_F5 CTRL_F6 CTRL_F7 CTRL_F8 CTRL_F9 CTRL_F10 ALT_F1 ALT_F2 ALT_F3 ALT_F4
		ALT_F5 ALT_F6 ALT_F7 ALT_F8 ALT_F9 ALT_F10 CTRL_LEFT_ARROW=243 CTRL_RIGHT_ARROW CTRL_END CTRL_PGDN
		CTRL_HOME ALT_1 ALT_2 ALT_3 ALT_4 ALT_5 ALT_6 ALT_7 ALT_8`

	// printableCodes have only an ORD_ constant. Old programs need the odd spellings.
	printableCodes = `
		SPACE=32 EXCALAMATION_MARK QUOTATION_MARK HAS_MARK DOLLAR_SIGN PERCENT_SIGN AMPERSAND SINGLE_QUOTE
		OPEN_PARENTHESIS CLOSE_PARENTHESIS ASTERISK PLUS COMMA MINUS PERIOD DOT=46 SLASH 0 1 2 3 4 5 6 7 8 9
		COLON SEMICOLON LESS_THAN EQUALS GREATER_THAN QUESTION_MARK AT_SIGN A B C D E F G H I J K L M N O P Q R S
		T U V W X Y Z OPEN_BRACKET BACKSLASH CLOSE_BRACKET CARET UNDERSCORE APOSTROPHE LOWER_A LOWER_B LOWER_C
		LOWER_D LOWER_E LOWER_F LOWER_G LOWER_H LOWER_I LOWER_J LOWER_K LOWER_L LOWER_M LOWER_N LOWER_O LOWER_P
		LOWER_Q LOWER_R LOWER_S LOWER_T LOWER_U LOWER_V LOWER_W LOWER_X LOWER_Y LOWER_Z OPEN_BRACE BAR
		CLOSE_BRACE TILDE ORDPAD_5=183`

	// exceptionNumbers follow the prefix excp.
	exceptionNumbers = `
		DefaultException=1 ArraySubscriptOutOfRange=11 DynamicArrayUpperBoundLessThanLower
		UnionFieldNotInCurrentTag TagValueOutOfRange AssignmentValueOutOfRange PreConditionFalse
		PostConditionFalse LoopInvariantFalse ForLoopInvariantFalse ModuleInvariantFalse AssertConditionFalse
		ValueParameterOutOfRange StringParameterTooLarge ResultValueOutOfRange CaseSelectorOutOfRange
		FunctionFailedToGiveResult CollectionElementFreed CollectionSubscriptNil SetElementOutOfRange
		OutOfStackSpace BoundVariablesOverlap ReferenceParametersOverlap DivOrModByZero UnionTagUninitialized
		StringValueTooLarge IllegalParameterChr IllegalParameterOrd PredOfFirstElement SuccOfLastElement
		InvalidSubscriptCharString DynamicCharAssignedToChar CharAssignedToDynamicChar
		IllegalValueInStringConversion DynamicCharCoercedToChar UninitializedVariable IntegerOverflow=50
		RealOverflow RealUnderflow UnimplementedFeature=60 SystemError OutOfMemory=65 FreeOfNilPointer
		NegativeFieldWidthSpecified GetItemIllegal=70 IllegalArgumentNumber ArgumentDoesNotExist
		IllegalStreamNumber GetWidthTooLargeForParameter IoOnClosedStream IoOnIncompatibleStream
		IoOnUnopenedStream NegativeSeekPosition PutItemTooBig ReadPastEof IllegalOpenMode ImplicitOpenFailed
		OpenOfIllegalFileName OpenOfOpenedStream CloseOfClosedStream CloseOfUnopenedStream CloseOfStandardStream
		AsyncIo StringFormatIncorrect=90 StringReplaceLengthNegative LeftSubstringBoundExceedsRight
		ResultStringTooBig DomainError=95 IntegerTakenToNegativePower NegativeValueTakenToRealPower
		ZeroTakenToNegativePower ZeroTakenToZeroPower TrigArgumentTooLarge IllegalRangeForRandInt
		IllegalRandSequenceNumber ProcessForkFailed=105 IllegalStringConversionBase DevMonInvalidLevel=110
		MonitorBusy ConditionBusy SIGBASE=150 SIGHUP SIGINT SIGQUIT SIGILL SIGTRAP SIGIOT SIGEMT SIGFPE SIGKILL
		SIGBUS SIGSEGV SIGSYS SIGPIPE SIGALRM SIGTERM SIGURG SIGSTOP SIGTSTP SIGCONT SIGCHLD SIGTTIN SIGTTOU
		SIGIO SIGXCPU SIGXFSZ SIGVTALRM SIGPROF SIGWINCH`

	// errorBases precede the suffix ErrorBase.
	errorBases = `
		general=100 fsys=200 stream=300 file=400 dir=500 pic=600 pen=700 brush=800 sprite=900 font=1000 draw=1100
		time=1200 mouse=1300 rgb=1400 music=1500 config=1600 view=1700 window=1800 printer=1900 text=2000
		gui=2100 lex=2200 net=2300 joystick=2400 pc=2500 sys=2600 iniFile=2700 str=2800`

	// errorNumbers follow the prefix e.
	errorNumbers = `
		NoError=0 UnknownError=100 InsufficientMemory NotSupported NoOperation NoOutputToScreen
		NotAllowedInTextMode NotAllowedInGraphicsMode MustBeInGraphicsMode UnimplementedFeature
		EnvironWinCreateFailed FsysUnknownError=200 FsysFileNotFound FsysPathNotFound FsysTooManyOpenFiles
		FsysAccessDenied FsysHandleInvalid FsysInsufficientMemory FsysEnvironmentInvalid FsysFormatInvalid
		FsysAccessCodeInvalid FsysDataInvalid FsysReadOnly FsysDiskDriveInvalid FsysNotSameDevice FsysNoMoreFiles
		FsysWriteProtectedDisk FsysDriveNotReady FsysNoDiskInDrive FsysUnknownCommand FsysDataErrorCrc
		FsysSeekError FsysUnknownMediaType FsysSectorNotFound FsysPrinterOutOfPaper FsysWriteError FsysReadError
		FsysGeneralFault FsysNoSpaceLeft FsysFileExists FsysDirExists FsysNotAFile FsysCantReadFromWdwfile
		FsysCantWriteToWdwfile FsysPathnameModified FsysCantGoUpFromRootDir FsysBadCharInPathname
		FsysMalformedPathname FsysCantReadWriteToDialogWin FsysFunctionNumberInvalid=280 FsysMcbDestroyed
		FsysMcbInvalid FsysBadReqLenStruct FsysUnknownUnit StreamUnknownError=300 StreamNotAnId StreamNeverOpened
		StreamClosed StreamTooManyOpen StreamIllegalOperation FileUnknownError=400 FileIsADirectory
		FileWin95CannotHandleNetworkShare FileCannotGetParentOfRoot DirUnknownError=500 DirNotAnId DirNeverOpened
		DirClosed DirTooManyStreams DirReadPastEof DirNotADirectory DirAttemptedToRemoveCwd PicUnknownError=600
		PicNotAnId PicNeverNewed PicFreed PicTooMany PicFailure PicBadBox PicNotPicFile PicUsedBySprite
		PicNotATakepicArray PicNotInSameGraphicsMode PicModeOutOfBounds PicModeUnsupported PicCoordsOffScreen
		PicCantAllocMemForPic PicNoMemToConvDrawpic PicInsufficientMemory PicIOError PicFileNotFound
		PicWriteOpenFailed PicUnknownFileFormat PicUnsupportedFileFormat PicScaleTooSmall PicScaleTooLarge
		PicAxisOutOfRange PicCantRotateThisDepth PicInUseBySprites PicBadArraySize PicUnknownTransition
		PenUnknownError=700 PenNotAnId PenNeverNewed PenFreed BrushUnknownError=800 BrushNotAnId BrushNeverNewed
		BrushFreed SpriteUnknownError=900 SpriteNotAnId SpriteNeverNewed SpriteFreed SpriteTooMany SpriteNoChange
		FontUnknownError=1000 FontNotAnId FontNeverNewed FontFreed FontCantFreeDefault FontTooMany
		DrawUnknownError=1100 DrawClipped DrawFailure DrawTooComplicated DrawClrNumTooSmall DrawClrNumTooLarge
		DrawCantAllocPolyPts TimeUnknownError=1200 TimeInvalidTimeStr TimeInvalidDateStr TimeSecondsOutOfRange
		TimeBadDay TimeBadMonth TimeBadYear TimeBadHour TimeBadMinute TimeBadSecond MouseUnknownError=1300
		MouseNoneInstalled MouseBadButtonchooseStr MouseBadButtonmotionStr RgbUnknownError=1400 RgbBadNum
		RgbFailure RgbCouldNotSetClr RgbRedOutOfRange RgbGreenOutOfRange RgbBlueOutOfRange MusicUnknownError=1500
		MusicNoNotes MusicBadPlayChar MusicBadNoteLength MusicFrequencyOutOfRange MusicDurationOutOfRange
		MusicMidiOpenError MusicMidiPlayError MusicCDOpenError MusicCDPlayError MusicWaveOpenError
		MusicWavePlayError MusicCloserror MusicGetStatusError MusicNoteOpenError MusicNotePlayError
		MusicFreqOpenError MusicFreqPlayError MusicMP3OpenError MusicMP3PlayError MusicDisabled
		MusicUnknownFileTypeError MusicIOError MusicBadMusicFile ConfigUnknownError=1600 ConfigUnknownDisplayCode
		ConfigUnknownLangCode ConfigUnknownMachineCode ConfigCantGetInformation ViewUnknownError=1700
		ViewOutsideClippingRegion ViewXTooSmall ViewXTooLarge ViewYTooSmall ViewYTooLarge ViewSetBadCursorSize
		ViewSetUnknownGraphMode ViewSetBadGraphicsMode ViewSetUnknownGraphDepth ViewSetUnsuppGraphMode
		ViewSetGraphicsModeFailed ViewSetBadPosition ViewSetUnknownSetCommand WindowUnknownError=1800
		WindowNotAnId WindowNeverOpened WindowClosed WindowSetBadOption WindowGetFromInvisible WindowObsoleteOpen
		WindowObsoleteClose WindowCantSeek WindowCantTell WindowCantRead WindowCantWrite PrinterUnknownError=1900
		PrinterNotAnId PrinterNeverOpened PrinterClosed PrinterObsoleteOpen PrinterObsoleteClose PrinterCantSeek
		PrinterCantTell PrinterCantRead PrinterCantWrite TextUnknownError=2000 TextRowTooSmall TextRowTooLarge
		TextColTooSmall TextColTooLarge GuiMissingButtonText=2101 LexUnknownError=2200 LexNotAnId
		LexNeverInitialized LexTooManyStreams LexStreamAlreadyOpen LexTableError NetUnknownError=2300 NetNotAnId
		NetNeverOpened NetMissingAddress NetInvalidPort NetBadAddress NetNameResolutionFailed NetReadPastEof
		NetClosed NetInitFailed NetConnectionAborted NetConnectionAbortedRemote NetBadCookieURL
		NetNoCookieForThisURL NetNoCookieForThisName NetArrayTooSmall NetDontUseEOF SysUnknownError=2600
		SysEnvVarNotFound SysEnvVarTooLong SysNotEnoughSystemMemory SysBadExeFile SysAccessDenied SysBadFileAssoc
		SysNoFileAssoc SysSharingViolation SysSysExecNotAllowed IniFileUnknownError=2700 IniFileBadSection
		IniFileMissingEquals IniFileSectionNotFound IniFilePropertyNotFound IniFilePropertyNotBoolean
		IniFilePropertyNotInt IniFilePropertyNotReal IniFileNoIniFileOpen IniFileAtEndOfList IniFileArrayTooSmall
		StrUnknownError=2800 StrArrayPosOutOfBounds StrNumCharsTooLarge StrPartialLine StrLineTooLong
		StrCharArrayTooSmall StrSrcArrayPosOutOfBounds StrDestArrayPosOutOfBounds StrCharArrayTooSmallForCharCopy`

	// transitions follow the prefix pic.
	transitions = `
		WipeLeftToRight=1 WipeRightToLeft WipeTopToBottom WipeBottomToTop
		WipeCentreToEdge WipeCenterToEdge=5 WipeEdgeToCentre WipeEdgeToCenter=6 WipeUpperLeftToLowerRight
		WipeLowerLeftToUpperRight WipeUpperRightToLowerLeft WipeLowerRightToUpperLeft WipeLeftToRightNoBar=21
		WipeRightToLeftNoBar WipeTopToBottomNoBar WipeBottomToTopNoBar WipeCentreToEdgeNoBar
		WipeCenterToEdgeNoBar=25 WipeEdgeToCentreNoBar WipeEdgeToCenterNoBar=26 WipeUpperLeftToLowerRightNoBar
		WipeLowerLeftToUpperRightNoBar WipeUpperRightToLowerLeftNoBar WipeLowerRightToUpperLeftNoBar
		GrowLeftToRight=41 GrowRightToLeft GrowTopToBottom GrowBottomToTop GrowCentreToEdge GrowCenterToEdge=45
		GrowUpperLeftToLowerRight=47 GrowLowerLeftToUpperRight GrowUpperRightToLowerLeft
		GrowLowerRightToUpperLeft GrowLeftToRightNoBar=61 GrowRightToLeftNoBar GrowTopToBottomNoBar
		GrowBottomToTopNoBar GrowCentreToEdgeNoBar GrowCenterToEdgeNoBar=65 GrowUpperLeftToLowerRightNoBar=67
		GrowLowerLeftToUpperRightNoBar GrowUpperRightToLowerLeftNoBar GrowLowerRightToUpperLeftNoBar
		SlideLeftToRight=81 SlideRightToLeft SlideTopToBottom SlideBottomToTop SlideLeftToRightNoBar=91
		SlideRightToLeftNoBar SlideTopToBottomNoBar SlideBottomToTopNoBar FadeIn=99 Blend`
)

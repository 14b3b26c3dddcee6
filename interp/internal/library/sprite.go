package library

import (
	"image"

	"turing/internal/graphics"
	"turing/internal/graphics/desktop"
)

// A sprite stays in the window that was selected when it was made.
type sprite struct {
	shown  graphics.Sprite // which only its window's stage may change
	window *desktop.Window
	spriteSettings
}

type spriteSettings struct {
	picture *graphics.Picture
	place   image.Point // Turing's, of its centre or its bottom left corner
	centred bool
	visible bool
	height  int
}

func spriteBodies() bodies {
	place := func(c *Call, s *spriteSettings, first int) {
		s.place, s.centred = image.Pt(c.int(first), c.int(first+1)), c.Args[first+2].Int != 0
	}
	return bodies{
		"New": withPicture(newSprite),
		"Free": withSprite(func(c *Call, o *object) error {
			o.sprite.window.Sprites(func(stage *graphics.Stage) { stage.Remove(&o.sprite.shown) })
			c.Env.freeObject(c.Args[0].Int)
			return nil
		}),
		"Show":         changeSprite(func(_ *Call, s *spriteSettings) { s.visible = true }),
		"Hide":         changeSprite(func(_ *Call, s *spriteSettings) { s.visible = false }),
		"SetHeight":    changeSprite(func(c *Call, s *spriteSettings) { s.height = c.int(1) }),
		"SetPosition":  changeSprite(func(c *Call, s *spriteSettings) { place(c, s, 1) }),
		"ChangePic":    changeSpritePicture(func(*Call, *spriteSettings) {}),
		"Animate":      changeSpritePicture(func(c *Call, s *spriteSettings) { place(c, s, 2) }),
		"SetFrameRate": doNothing,
	}
}

func withSprite(use func(*Call, *object) error) Body {
	return inWindow(func(c *Call, _ *desktop.Window) error {
		o, err := c.object(0, spriteKind())
		if err != nil {
			return err
		}
		return use(c, o)
	})
}

// newSprite charges for the picture again, since the sprite keeps it after Pic.Free.
func newSprite(c *Call, w *desktop.Window, p *graphics.Picture) (err error) {
	s := &sprite{window: w, shown: graphics.Sprite{Picture: p}, spriteSettings: spriteSettings{picture: p}}
	s.place = w.Bounds().Size().Div(2).Sub(image.Pt(0, p.Height)) // so its top left corner is in the middle
	if c.Result.Int, err = c.Env.addObject(&object{sprite: s, bytes: graphics.BitmapBytes(p.Size())}); err != nil {
		return err
	}
	w.Sprites(func(stage *graphics.Stage) {
		s.height = stage.Top() + 1
		s.shown.Height = s.height
		stage.Add(&s.shown)
	})
	s.update()
	return nil
}

func changeSprite(change func(*Call, *spriteSettings)) Body {
	return withSprite(func(c *Call, o *object) error {
		change(c, &o.sprite.spriteSettings)
		o.sprite.update()
		return nil
	})
}

// changeSpritePicture makes a routine whose second argument is the sprite's new picture.
func changeSpritePicture(change func(*Call, *spriteSettings)) Body {
	return withSprite(func(c *Call, o *object) error {
		next, err := c.object(1, pictureKind())
		if err != nil {
			return err
		}
		if err := c.Env.charge(next.bytes - o.bytes); err != nil {
			return err
		}
		o.bytes, o.sprite.picture = next.bytes, next.picture
		change(c, &o.sprite.spriteSettings)
		o.sprite.update()
		return nil
	})
}

func (s *sprite) update() {
	corner := s.place
	if s.centred {
		corner = corner.Sub(s.picture.Size().Div(2))
	}
	at := areaOf(s.window, s.picture, corner.X, corner.Y).Min
	if s.visible {
		s.window.PopUp()
	}
	s.window.Sprites(func(stage *graphics.Stage) {
		stage.Change(&s.shown, graphics.Sprite{Picture: s.picture, At: at, Visible: s.visible, Height: s.height})
	})
}

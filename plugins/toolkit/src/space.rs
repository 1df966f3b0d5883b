use crate::vector;

/// The box in which a problem's variables lie.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Space {
    /// Each variable's least value.
    pub lower: Vec<f64>,
    /// Each variable's greatest value.
    pub upper: Vec<f64>,
    /// The positions of the variables that take whole numbers only.
    pub integers: Vec<usize>,
}

impl Space {
    /// Real variables between `lower` and `upper`.
    pub fn new(lower: Vec<f64>, upper: Vec<f64>) -> Self {
        assert_eq!(lower.len(), upper.len(), "every variable needs both bounds");
        Self { lower, upper, integers: Vec::new() }
    }

    /// Real variables between 0 and 1.
    pub fn unit(variables: usize) -> Self {
        Self::new(vec![0.0; variables], vec![1.0; variables])
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.lower.len()
    }

    /// Moves each variable that is outside its bounds onto the nearer one.
    #[inline]
    pub fn clip(&self, x: &mut [f64]) {
        clip(x, &self.lower, &self.upper);
    }

    /// [`clip`](Self::clip) for points that follow each other in `x`.
    #[inline]
    pub(crate) fn clip_all(&self, x: &mut [f64]) {
        if x.len() <= self.variables() { self.clip(x) } else { self.clip_many(x) }
    }

    fn clip_many(&self, x: &mut [f64]) {
        let (lower, upper) = (vector::tiled(&self.lower), vector::tiled(&self.upper));
        vector::dispatch(
            #[inline(always)]
            || {
                for stretch in x.chunks_mut(lower.len()) {
                    clip(stretch, &lower, &upper);
                }
            },
        );
    }

    /// Whether the points that follow each other in `x` are all within the bounds.
    pub(crate) fn holds_all(&self, x: &[f64]) -> bool {
        let (lower, upper) = (vector::tiled(&self.lower), vector::tiled(&self.upper));
        vector::dispatch(
            #[inline(always)]
            || {
                let mut all = true;
                for stretch in x.chunks(lower.len()) {
                    for ((value, lower), upper) in stretch.iter().zip(&lower).zip(&upper) {
                        all &= (lower <= value) & (value <= upper);
                    }
                }
                all
            },
        )
    }

    /// Rounds the integer variables.
    #[inline]
    pub fn round(&self, x: &mut [f64]) {
        for &variable in &self.integers {
            x[variable] = x[variable].round();
        }
    }
}

#[inline(always)]
fn clip(x: &mut [f64], lower: &[f64], upper: &[f64]) {
    for ((value, &lower), &upper) in x.iter_mut().zip(lower).zip(upper) {
        // Not `max` and `min`, which would hide a NaN.
        let raised = if *value < lower { lower } else { *value };
        *value = if raised > upper { upper } else { raised };
    }
}
